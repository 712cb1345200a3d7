#pragma once

#include <vector>

#include "dynamics/linear_solver.hpp"
#include "network/odes.hpp"

namespace kinreal {

/// The flow that leads to a steady state.
enum class Pace {
  ratio,  ///< each species by the ratio of its production to its consumption, which crosses many decades fast
  turnover,   ///< each species at the pace of its own turnover, which evens out stiffness
  true_time,  ///< the ODEs themselves
  newton,     ///< Newton's direction from the start, which also reaches an unstable steady state
};

/// Moves x near a positive steady state by linearly implicit Euler steps in ln x. The steps grow until they
/// are Newton's. Tells whether they came to rest.
bool relax(const Odes& odes, std::vector<Real>& x, Pace pace, Arithmetic arithmetic);

/// Multiplies x by about e^step.
void advance(Real& x, const Real& step);

}  // namespace kinreal
