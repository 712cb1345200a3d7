#pragma once

// Feinberg's circuit and spanning forest conditions, which together are detailed balance.

#include <cstddef>
#include <vector>

#include "algebra/real.hpp"
#include "network/network.hpp"

namespace kinreal {

/// The condition Π k(source → target)^exponent = Π k(target → source)^exponent. Its reactions are turned so
/// that the left side is the larger. Those of a circuit follow each other.
struct Condition {
  struct Factor {
    Edge reaction;
    Rational exponent;  ///< a positive whole number
  };

  std::vector<Factor> factors;
  Real log_left;
  Real log_right;
  /// The logarithm of left / right; zero if interval arithmetic cannot tell the sides apart.
  Real log_factor;

  bool holds() const { return is_zero(log_factor); }
};

struct ConditionList {
  std::size_t count = 0;
  std::size_t failing = 0;
  /// The largest factor first.
  std::vector<Condition> listed;
};

struct Conditions {
  /// One for each reversible pair outside a spanning forest.
  ConditionList circuits;
  /// As many as the deficiency.
  ConditionList forest;
};

/// The network must be reversible. At most `limit` conditions of each kind are listed.
Conditions detailed_balance_conditions(const Network& network, std::size_t species_count, std::size_t limit);

}  // namespace kinreal
