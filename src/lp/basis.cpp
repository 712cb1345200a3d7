#include "lp/basis.hpp"

namespace kinreal::lp {

Basis::Basis(std::size_t row_count) : variables_(row_count) {
  for (std::size_t row = 0; row < row_count; ++row) variables_[row] = artificial(row);
}

Basis::Basis(const Program& program, const std::vector<std::size_t>& variables) : variables_(variables) {
  const auto factorize = [&] {
    std::vector<RationalVector> columns;
    for (const std::size_t v : variables_)
      columns.push_back(is_artificial(v) ? RationalVector{{~v, 1}} : program.columns[v]);
    transpose_.emplace(std::move(columns), program.row_count());
  };
  factorize();
  if (transpose_->rank() == program.row_count() && transpose_->rank() == variables.size()) return;
  variables_.clear();
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!transpose_->is_dependent(i)) variables_.push_back(variables[i]);
  }
  for (std::size_t row = 0; row < program.row_count(); ++row) {
    if (transpose_->is_free(row)) variables_.push_back(artificial(row));
  }
  factorize();
}

void Basis::solve(std::vector<Rational>& b) const {
  if (transpose_) b = transpose_->solve_transposed(std::move(b));
  for (const auto& [position, pivot, others] : exchanges_) {
    if (b[position].is_zero()) continue;
    if (pivot != 1) b[position] /= pivot;
    for (const auto& [other, value] : others) b[other] -= value * b[position];
  }
}

void Basis::solve_transposed(std::vector<Rational>& c) const {
  for (std::size_t i = exchanges_.size(); i-- > 0;) {
    const Exchange& step = exchanges_[i];
    Rational& entry = c[step.position];
    entry -= price(c, step.others);
    if (!entry.is_zero() && step.pivot != 1) entry /= step.pivot;
  }
  if (transpose_) c = transpose_->solve(std::move(c));
}

void Basis::exchange(std::size_t position, std::size_t column, const std::vector<Rational>& direction) {
  Exchange step{position, direction[position]};
  for (std::size_t other = 0; other < direction.size(); ++other) {
    if (other != position && !direction[other].is_zero()) step.others.push_back({other, direction[other]});
  }
  exchanges_.push_back(std::move(step));
  variables_[position] = column;
}

}  // namespace kinreal::lp
