#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <utility>
#include <vector>

#include "algebra/rational.hpp"

namespace kinreal {

template <class T>
struct Entry {
  std::size_t index;
  T value;

  friend auto operator<=>(const Entry&, const Entry&) = default;
};

/// A sparse vector: its nonzero entries, by rising index.
template <class T>
using Sparse = std::vector<Entry<T>>;
using RationalVector = Sparse<Rational>;

inline bool is_zero(long x) { return x == 0; }
inline bool is_zero(long double x) { return x == 0; }
inline bool is_zero(double x) { return x == 0; }

/// Turns entries in any order into a sparse vector: sorts them, adds up repeats and drops zeros.
template <class T>
void normalize(Sparse<T>& entries) {
  const auto by_index = [](const Entry<T>& a, const Entry<T>& b) { return a.index < b.index; };
  if (!std::is_sorted(entries.begin(), entries.end(), by_index))
    std::sort(entries.begin(), entries.end(), by_index);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < entries.size();) {
    Entry<T> sum = std::move(entries[i]);
    for (++i; i < entries.size() && entries[i].index == sum.index; ++i) sum.value += entries[i].value;
    if (!is_zero(sum.value)) entries[kept++] = std::move(sum);
  }
  entries.resize(kept);
}

/// The entry at an index, or null where it is zero.
template <class T>
const T* find_entry(const Sparse<T>& vector, std::size_t index) {
  const auto at = std::lower_bound(vector.begin(), vector.end(), index,
                                   [](const Entry<T>& entry, std::size_t i) { return entry.index < i; });
  return at != vector.end() && at->index == index ? &at->value : nullptr;
}

template <class T>
T value_at(const Sparse<T>& vector, std::size_t index) {
  const T* value = find_entry(vector, index);
  return value != nullptr ? *value : T();
}

/// a + factor·b.
template <class T, class U>
Sparse<T> add_scaled(const Sparse<T>& a, const T& factor, const Sparse<U>& b) {
  Sparse<T> sum;
  sum.reserve(a.size() + b.size());
  auto i = a.begin();
  for (const auto& [index, value] : b) {
    for (; i != a.end() && i->index < index; ++i) sum.push_back(*i);
    T term = factor * value;
    if (i != a.end() && i->index == index) term += (i++)->value;
    if (!is_zero(term)) sum.push_back({index, std::move(term)});
  }
  sum.insert(sum.end(), i, a.end());
  return sum;
}

inline RationalVector as_rationals(const Sparse<long>& vector) {
  RationalVector result(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) result[i] = {vector[i].index, vector[i].value};
  return result;
}

template <class U>
RationalVector scaled(const Sparse<U>& vector, const Rational& factor) {
  return add_scaled(RationalVector(), factor, vector);
}

template <class U>
Rational dot(const RationalVector& a, const Sparse<U>& b) {
  Rational sum;
  for (const auto& [index, value] : b) {
    if (const Rational* other = find_entry(a, index)) sum += *other * value;
  }
  return sum;
}

template <class T>
Sparse<T> to_sparse(std::vector<T> dense) {
  Sparse<T> sparse;
  for (std::size_t i = 0; i < dense.size(); ++i) {
    if (!is_zero(dense[i])) sparse.push_back({i, std::move(dense[i])});
  }
  return sparse;
}

/// The columns of the matrix with these rows.
template <class T>
std::vector<Sparse<T>> transposed(const std::vector<Sparse<T>>& rows, std::size_t column_count) {
  std::vector<Sparse<T>> columns(column_count);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [index, value] : rows[i]) columns[index].push_back({i, value});
  }
  return columns;
}

/// The positive multiple of a vector whose entries are whole numbers without a common factor.
inline RationalVector primitive(RationalVector vector) {
  Rational common;
  for (const auto& entry : vector) common = gcd(common, entry.value);
  for (auto& entry : vector) entry.value /= common;
  return vector;
}

inline Rational largest_magnitude(const RationalVector& vector) {
  Rational largest;
  for (const auto& entry : vector) largest = std::max(largest, abs(entry.value));
  return largest;
}

}  // namespace kinreal
