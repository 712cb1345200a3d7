#pragma once

#include <cstddef>
#include <vector>

#include "lp/program.hpp"

namespace kinreal::lp {

/// The basic variables that GLPK's simplex method ends with: first on the auxiliary LP, and then, if that
/// seems feasible, on the program's own costs. Nothing is promised about them.
/// `feasible` is empty, or a feasible basis from which to skip the first phase.
std::vector<std::size_t> glpk_proposal(const Program& program, const std::vector<std::size_t>& feasible);

}  // namespace kinreal::lp
