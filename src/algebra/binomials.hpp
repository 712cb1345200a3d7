#pragma once

#include <cstddef>
#include <variant>
#include <vector>

#include "algebra/sparse.hpp"

namespace kinreal {

/// The equation x^exponents = value, for a positive x.
struct Binomial {
  Sparse<long> exponents;
  Rational value;
};

/// The positive point x with x_s^degree = powers[s].
struct RadicalPoint {
  std::vector<Rational> powers;
  long degree = 1;
};

/// Whole multipliers, by equation, under which the exponents cancel but the values do not multiply to 1.
struct BinomialConflict {
  RationalVector multipliers;
};

/// The exact numbers would be too long to work with.
struct BinomialsTooLarge {};

using BinomialOutcome = std::variant<RadicalPoint, BinomialConflict, BinomialsTooLarge>;

/// Solves the equations exactly, with each variable that they leave free set to 1. Of several conflicts, it
/// gives one that is large for its multipliers.
BinomialOutcome solve_binomials(const std::vector<Binomial>& equations, std::size_t variable_count);

}  // namespace kinreal
