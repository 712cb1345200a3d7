#pragma once

#include <vector>

#include "lp/simplex.hpp"

namespace kinreal::lp {

struct Feasibility {
  /// Zero if and only if the constraints can be met.
  Rational optimum;
  /// By row: y·A ≤ 0, and y·rhs is the optimum.
  std::vector<Rational> y;
};

/// Solves the auxiliary LP of the paper's Theorem 2.1: minimize Σz subject to A·x + z = b and x, z ≥ 0,
/// with each row's sign chosen so that b ≥ 0.
Feasibility solve_auxiliary(Program program, Noise noise = {}, Start start = Start::automatic);

}  // namespace kinreal::lp
