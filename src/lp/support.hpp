#pragma once

#include <vector>

#include "lp/simplex.hpp"

namespace kinreal::lp {

struct WidestSolution {
  bool feasible = false;
  /// By column: a solution that is positive wherever any solution is.
  std::vector<Rational> x;
  /// By row, with y·A ≤ 0. If feasible, y·rhs = 0 and y·A < 0 in each column where x is zero: so those are
  /// zero in every solution. If not, y·rhs > 0.
  std::vector<Rational> y;
};

/// Finds the largest support of A·x = rhs, x ≥ 0; costs are ignored. Each round maximizes the least of the
/// unused variables: either all of them become positive, or the dual rules some out.
/// `typical` is empty, or gives each column a size that its value should come near if the constraints allow.
WidestSolution widest_solution(Program program, Noise noise = {}, const std::vector<Rational>& typical = {});

}  // namespace kinreal::lp
