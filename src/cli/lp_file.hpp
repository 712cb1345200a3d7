#pragma once

#include <string>

#include "network/notation.hpp"
#include "search/find.hpp"

namespace kinreal::cli {

/// The LP in CPLEX's text format, which GLPK, HiGHS and most other solvers read. Comments name each
/// variable's reaction.
std::string lp_file_text(const RateProgram& rates, bool maximize, const SpeciesNames& species);

}  // namespace kinreal::cli
