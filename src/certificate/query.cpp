#include "certificate/query.hpp"

#include <fmt/format.h>

namespace kinreal {

std::vector<Objective> objectives_for(Property property, bool conjugate) {
  if (property == Property::deficiency_zero) return {};
  if (conjugate || property == Property::weakly_reversible || property == Property::reversible) {
    return {Objective::dense, Objective::sparse};
  }
  return {Objective::min_l1, Objective::max_l1, Objective::dense, Objective::sparse,
          Objective::fewest_complexes};
}

std::optional<std::string> fault_of(const Query& query) {
  if (!(query.tolerance >= 0 && query.tolerance <= largest_tolerance)) {
    return fmt::format("the tolerance must be between 0 and {}: it only forgives rounding",
                       largest_tolerance);
  }
  if (query.conjugate && (query.property == Property::any || query.property == Property::deficiency_zero)) {
    return fmt::format(
        "--conjugate goes with the balanced and the (weakly) reversible properties, not with {}",
        name_of(query.property));
  }
  const std::vector<Objective> allowed = objectives_for(query.property, query.conjugate);
  if (query.objective && std::find(allowed.begin(), allowed.end(), *query.objective) == allowed.end()) {
    if (allowed.empty())
      return "a deficiency-zero realization is unique, so it takes no objective: leave it out";
    return fmt::format("the objective {} does not go with {}: use dense or sparse", name_of(*query.objective),
                       query.conjugate ? "--conjugate" : name_of(query.property));
  }
  for (const auto* list : {&query.forbidden, &query.required}) {
    for (const Equation& equation : *list) {
      if (equation.source == equation.target)
        return "a forbidden or required reaction must have two different sides";
    }
  }
  for (const Equation& equation : query.required) {
    if (std::find(query.forbidden.begin(), query.forbidden.end(), equation) != query.forbidden.end()) {
      return "a reaction is both forbidden and required: leave one out";
    }
  }
  return std::nullopt;
}

}  // namespace kinreal
