#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "algebra/sparse.hpp"

namespace kinreal {

/// A product of variables: the positive exponent of each. The empty monomial is 1.
using Monomial = Sparse<long>;

inline Monomial product(const Monomial& a, const Monomial& b) { return add_scaled(a, 1L, b); }

/// The exponents of a / b.
inline Sparse<long> difference(const Monomial& a, const Monomial& b) { return add_scaled(a, -1L, b); }

long degree(const Monomial& monomial);

/// The value of a monomial at a point.
template <class T>
T evaluate(const Monomial& monomial, const std::vector<T>& point) {
  T value = 1;
  for (const auto& [variable, exponent] : monomial) value *= pow(point[variable], exponent);
  return value;
}

/// Distinct monomials, numbered in the order in which they were added.
class MonomialSet {
 public:
  /// The number of the monomial, which is added if it is new.
  std::size_t add(Monomial monomial);
  std::optional<std::size_t> find(const Monomial& monomial) const;

  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  const Monomial& operator[](std::size_t number) const { return items_[number]; }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  struct Slot {
    std::size_t hash = 0;
    std::size_t position = 0;  ///< one more than the monomial's number; 0 in an empty slot
  };

  std::size_t slot_of(const Monomial& monomial, std::size_t hash) const;
  void grow();

  std::vector<Monomial> items_;
  std::vector<Slot> slots_;
};

}  // namespace kinreal
