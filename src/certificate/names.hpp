#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "kinreal/terms.hpp"

namespace kinreal {

/// The name of each value of an enumeration, in its order.
template <class Enum>
inline constexpr auto names_of = nullptr;

template <>
inline constexpr auto names_of<Property> = std::to_array<std::string_view>(
    {"complex-balanced", "detailed-balanced", "any", "weakly-reversible", "reversible", "deficiency-zero"});
template <>
inline constexpr auto names_of<Objective> = std::to_array<std::string_view>({"min-l1", "max-l1", "dense",
                                                                             "sparse", "fewest-complexes"});
template <>
inline constexpr auto names_of<Complexes> = std::to_array<std::string_view>({"given", "monomials"});
template <>
inline constexpr auto names_of<Status> = std::to_array<std::string_view>({"found", "none", "unbounded",
                                                                          "undecided"});
template <>
inline constexpr auto names_of<Evidence> = std::to_array<std::string_view>({"exact", "validated",
                                                                            "numerical"});
template <>
inline constexpr auto names_of<Reason> = std::to_array<std::string_view>(
    {"not-kinetic", "structural", "unbalanced", "required", "time-limit", "no-steady-state", "unconfirmed"});

template <class Enum>
std::optional<Enum> from_name(std::string_view name) {
  for (std::size_t i = 0; i < names_of<Enum>.size(); ++i) {
    if (names_of<Enum>[i] == name) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace kinreal
