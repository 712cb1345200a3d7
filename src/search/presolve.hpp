#pragma once

#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <vector>

#include "certificate/query.hpp"
#include "search/cone.hpp"

namespace kinreal::search {

/// What the graph of a realization must be like.
enum class Closure { none, cycles, reverses };

inline Closure closure_of(Property property) {
  if (property == Property::any) return Closure::none;
  return needs_reverses(property) ? Closure::reverses : Closure::cycles;
}

/// One application of a rule, by complex: directions for a cone step, or else levels for a cycle step.
struct Cut {
  std::vector<Entry<RationalVector>> directions;
  Sparse<long> levels;
};

/// How each reaction died.
struct PresolveLog {
  static constexpr std::size_t alive = std::numeric_limits<std::size_t>::max();

  Edges edges;
  /// For each edge, the number of its cut from 1; 0 if it was dead from the start; or `alive`.
  std::vector<std::size_t> death;
  /// If the presolve fails, the last one is the contradiction.
  std::vector<Cut> cuts;
  /// Then also: the optimum of the auxiliary LP for the constraints that failed.
  Rational auxiliary_optimum;
};

/// Verdicts on cones that were seen before, by their reactions.
using ConeCache = std::map<Edges, ConeVerdict>;

struct PresolveOptions {
  Closure closure = Closure::cycles;
  bool conjugate = false;
  PresolveLog* log = nullptr;
  ConeCache* cache = nullptr;
};

/// Steps 3 and 4 of the presolve, repeated until nothing changes. What remains is the graph of the dense
/// realization with this closure; nothing if there is no realization.
std::optional<Edges> presolve(const Problem& problem, const Part& part, const PresolveOptions& options);

}  // namespace kinreal::search
