#pragma once

#include <vector>

#include "certificate/certificate.hpp"
#include "search/presolve.hpp"

namespace kinreal::search {

/// The reactions that the exact presolve leaves for a query, on one set of complexes.
struct Space {
  /// `within`, if given, replaces the pairs of the support rule. Throws Refuted if no realization is left.
  Space(const Problem& on, const Query& query, const Edges* within = nullptr);

  Problem problem;
  PresolveLog log;
  Edges live;
  Edges required;
};

/// Those of the equations whose complexes the problem has.
Edges edges_for(const Problem& problem, const std::vector<Equation>& equations);

}  // namespace kinreal::search
