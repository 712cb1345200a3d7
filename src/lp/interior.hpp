#pragma once

#include <cstddef>
#include <vector>

#include "algebra/sparse.hpp"

namespace kinreal::lp {

/// Programs with more rows are too large for likely_columns(), which stores a square matrix of that size.
inline constexpr std::size_t interior_row_limit = 4000;

/// The `count` columns that a rough solution by an interior-point method (Mehrotra's) makes most likely to be
/// basic. Where there are few species and many complexes, the simplex method needs ten times fewer pivots if
/// it starts from them.
std::vector<std::size_t> likely_columns(const std::vector<Sparse<double>>& columns,
                                        const std::vector<double>& rhs, const std::vector<double>& cost,
                                        std::size_t count);

}  // namespace kinreal::lp
