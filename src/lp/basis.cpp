#include "lp/basis.hpp"

namespace kinreal::lp {

Basis::Basis(const Program& program, const std::vector<std::size_t>& columns) {
  std::vector<RationalVector> vectors;
  for (const std::size_t column : columns) vectors.push_back(program.columns[column]);
  Elimination<Rational> chosen(std::move(vectors), program.row_count());
  if (chosen.rank() == program.row_count() && chosen.rank() == columns.size()) {
    variables_ = columns;
    transpose_ = std::move(chosen);
    return;
  }
  std::vector<RationalVector> completed;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (chosen.is_dependent(i)) continue;
    variables_.push_back(columns[i]);
    completed.push_back(program.columns[columns[i]]);
  }
  for (std::size_t row = 0; row < program.row_count(); ++row) {
    if (!chosen.is_free(row)) continue;
    variables_.push_back(artificial);
    completed.push_back({{row, 1}});
  }
  transpose_.emplace(std::move(completed), program.row_count());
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
  for (auto step = exchanges_.rbegin(); step != exchanges_.rend(); ++step) {
    Rational& entry = c[step->position];
    entry -= price(c, step->others);
    if (!entry.is_zero() && step->pivot != 1) entry /= step->pivot;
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
