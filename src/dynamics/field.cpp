#include "dynamics/field.hpp"

#include <limits>

namespace kinreal {

Field::Field(const Odes& odes, const std::vector<Real>& x)
    : odes_(odes), production_(odes.species_count), consumption_(odes.species_count) {
  long low = std::numeric_limits<long>::max();
  long high = std::numeric_limits<long>::min();
  terms_.reserve(4 * odes.monomials.size());
  for (std::size_t j = 0; j < odes.monomials.size(); ++j) {
    const Real monomial = evaluate(odes.monomials[j], x);
    for (const auto& [species, coefficient] : odes.coefficients[j]) {
      const Real& term = terms_.emplace_back(Real(coefficient) * monomial);
      if (term.sign() > 0) {
        production_[species] += term;
      } else {
        consumption_[species] -= term;
      }
      const long magnitude = term.magnitude();
      low = std::min(low, magnitude);
      high = std::max(high, magnitude);
    }
  }
  if (!terms_.empty()) range_ = high - low;
  for (std::size_t s = 0; s < production_.size(); ++s) {
    if (is_zero(production_[s])) production_[s] = consumption_[s] = Real::power_of_two(-1);
  }
}

Real Field::turnover(std::size_t species) const { return production_[species] + consumption_[species]; }

std::vector<Real> Field::residual(Scaled form) const {
  std::vector<Real> values;
  values.reserve(production_.size());
  for (std::size_t s = 0; s < production_.size(); ++s) {
    Real& share = values.emplace_back((production_[s] - consumption_[s]) / turnover(s));
    if (form == Scaled::share) continue;
    share = share.magnitude() < -16 ? share * 2
                                    : Real::from_double(log_magnitude(production_[s] / consumption_[s]));
  }
  return values;
}

std::vector<Sparse<Real>> Field::jacobian(Scaled form) const {
  std::vector<Real> gain_scale;
  std::vector<Real> loss_scale;
  for (std::size_t s = 0; s < production_.size(); ++s) {
    gain_scale.push_back(1 / (form == Scaled::share ? turnover(s) : production_[s]));
    loss_scale.push_back(form == Scaled::share ? gain_scale.back() : 1 / consumption_[s]);
  }
  std::vector<Sparse<Real>> rows(production_.size());
  auto term = terms_.begin();
  for (std::size_t j = 0; j < odes_.monomials.size(); ++j) {
    for (const auto& entry : odes_.coefficients[j]) {
      const Real share = *term * (term->sign() > 0 ? gain_scale : loss_scale)[entry.index];
      ++term;
      for (const auto& [species, exponent] : odes_.monomials[j]) {
        rows[entry.index].push_back({species, exponent == 1 ? share : share * exponent});
      }
    }
  }
  for (Sparse<Real>& row : rows) normalize(row);
  return rows;
}

bool can_rest(const Odes& odes) {
  std::vector<bool> produced(odes.species_count);
  std::vector<bool> consumed(odes.species_count);
  for (const RationalVector& w : odes.coefficients) {
    for (const auto& [species, coefficient] : w)
      (coefficient.sign() > 0 ? produced : consumed)[species] = true;
  }
  return produced == consumed;
}

Real largest_magnitude(const std::vector<Real>& values) {
  Real largest;
  for (const Real& value : values) {
    if (value.magnitude() >= largest.magnitude()) largest = std::max(largest, abs(value));
  }
  return largest;
}

}  // namespace kinreal
