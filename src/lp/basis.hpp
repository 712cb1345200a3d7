#pragma once

#include <cstddef>

#include <optional>
#include <vector>

#include "algebra/elimination.hpp"
#include "lp/program.hpp"

namespace kinreal::lp {

/// A simplex basis B and its exact inverse, kept as a factorization and the exchanges made since.
class Basis {
 public:
  /// The basis of artificial variables.
  explicit Basis(std::size_t row_count);
  /// Holds as many of the variables as are independent, and artificial variables for the rest.
  Basis(const Program& program, const std::vector<std::size_t>& variables);

  /// The variable at each position.
  const std::vector<std::size_t>& variables() const { return variables_; }
  std::size_t exchange_count() const { return exchanges_.size(); }

  /// Replaces b, by row, with B⁻¹b, by position.
  void solve(std::vector<Rational>& b) const;
  /// Replaces c, by position, with cᵀB⁻¹, by row.
  void solve_transposed(std::vector<Rational>& c) const;
  /// Puts a column at a position; `direction` is B⁻¹ times that column.
  void exchange(std::size_t position, std::size_t column, const std::vector<Rational>& direction);

 private:
  struct Exchange {
    std::size_t position;
    Rational pivot;
    RationalVector others;
  };

  std::vector<std::size_t> variables_;
  std::optional<Elimination<Rational>> transpose_;
  std::vector<Exchange> exchanges_;
};

}  // namespace kinreal::lp
