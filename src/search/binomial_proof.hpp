#pragma once

#include <optional>
#include <vector>

#include "search/piece.hpp"
#include "search/verdicts.hpp"

namespace kinreal::search {

/// Looks for ratios of monomials that balance fixes, and that contradict each other. That is an exact proof
/// which needs no steady state. Its `distance` is only a lower bound.
std::optional<Refuted> binomial_refutation(const Space& space, const std::vector<Piece>& pieces,
                                           Property property);

}  // namespace kinreal::search
