#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kinreal/terms.hpp"
#include "network/network.hpp"

namespace kinreal {

inline constexpr double default_tolerance = 1e-9;
inline constexpr double largest_tolerance = 0.1;

/// The question that a result answers.
struct Query {
  Property property = Property::complex_balanced;
  /// Nothing for deficiency zero, where the realization is unique, and for one graph of an enumeration.
  std::optional<Objective> objective = Objective::min_l1;
  Complexes complexes = Complexes::given;
  bool conjugate = false;
  /// A realization counts as balanced if changing each rate k by at most tolerance·k makes it exactly so.
  double tolerance = default_tolerance;
  std::vector<Equation> forbidden;
  std::vector<Equation> required;

  bool is_restricted() const { return !forbidden.empty() || !required.empty(); }
};

inline bool is_balance(Property property) {
  return property == Property::complex_balanced || property == Property::detailed_balanced;
}

inline bool needs_reverses(Property property) {
  return property == Property::reversible || property == Property::detailed_balanced;
}

inline bool is_sum(std::optional<Objective> objective) {
  return objective == Objective::min_l1 || objective == Objective::max_l1;
}

/// The objectives that go with a property, the default first.
std::vector<Objective> objectives_for(Property property, bool conjugate);

/// Why the options of a query do not go together, and what to do.
std::optional<std::string> fault_of(const Query& query);

/// Whether a complex that is no monomial can be bypassed, so that existence and the least sum of rates are
/// the same for every set of complexes.
inline bool monomials_suffice(const Query& query) {
  return query.property == Property::deficiency_zero ||
         (query.property != Property::any && !query.is_restricted());
}

}  // namespace kinreal
