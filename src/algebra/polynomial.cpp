#include "algebra/polynomial.hpp"

namespace kinreal {

Polynomial Polynomial::variable(std::size_t index) {
  Polynomial result;
  result.add(Monomial{{index, 1}}, 1);
  return result;
}

std::optional<Rational> Polynomial::constant() const {
  if (terms_.empty()) return Rational();
  if (terms_.size() == 1 && terms_.begin()->first.empty()) return terms_.begin()->second;
  return std::nullopt;
}

void Polynomial::add(const Monomial& monomial, const Rational& coefficient) {
  const auto term = terms_.try_emplace(monomial).first;
  term->second += coefficient;
  if (term->second.is_zero()) terms_.erase(term);
}

void Polynomial::add(const Polynomial& other, const Rational& factor) {
  for (const auto& [monomial, coefficient] : other.terms_) add(monomial, coefficient * factor);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial result;
  for (const auto& [m, c] : a.terms_) {
    for (const auto& [n, d] : b.terms_) result.add(product(m, n), c * d);
  }
  return result;
}

}  // namespace kinreal
