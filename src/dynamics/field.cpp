#include "dynamics/field.hpp"

#include <limits>

namespace kinreal {

Field::Field(const Odes& odes, const std::vector<Real>& x)
    : odes_(odes), turnover_(odes.species_count), residual_(odes.species_count) {
  long low = std::numeric_limits<long>::max();
  long high = std::numeric_limits<long>::min();
  terms_.reserve(4 * odes.monomials.size());
  for (std::size_t j = 0; j < odes.monomials.size(); ++j) {
    const Real monomial = evaluate(odes.monomials[j], x);
    for (const auto& [species, coefficient] : odes.coefficients[j]) {
      const Real& term = terms_.emplace_back(Real(coefficient) * monomial);
      residual_[species] += term;
      if (term.sign() > 0) {
        turnover_[species] += term;
      } else {
        turnover_[species] -= term;
      }
      low = std::min(low, term.magnitude());
      high = std::max(high, term.magnitude());
    }
  }
  if (!terms_.empty()) range_ = high - low;
  for (std::size_t s = 0; s < residual_.size(); ++s) {
    if (is_zero(turnover_[s])) turnover_[s] = 1;
    residual_[s] /= turnover_[s];
  }
}

std::vector<Sparse<Real>> Field::jacobian() const {
  std::vector<Sparse<Real>> rows(residual_.size());
  auto term = terms_.begin();
  for (std::size_t j = 0; j < odes_.monomials.size(); ++j) {
    for (const auto& entry : odes_.coefficients[j]) {
      const Real share = *term++ / turnover_[entry.index];
      for (const auto& [species, exponent] : odes_.monomials[j]) {
        rows[entry.index].push_back({species, exponent == 1 ? share : share * exponent});
      }
    }
  }
  for (Sparse<Real>& row : rows) normalize(row);
  return rows;
}

Real largest_magnitude(const std::vector<Real>& values) {
  Real largest;
  for (const Real& value : values) {
    if (value.magnitude() >= largest.magnitude()) largest = std::max(largest, abs(value));
  }
  return largest;
}

}  // namespace kinreal
