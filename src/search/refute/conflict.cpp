#include "search/refute/conflict.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/elimination.hpp"

namespace kinreal::search {
namespace {

constexpr std::size_t conflicts_spelled_out = 8;
/// A longer chain of equations would give a proof that nobody can read, with numbers too long to check.
constexpr double most_multipliers = 2000;

/// A combination of the values, with a bound on the sum of its multipliers.
struct Residual {
  double value = 0;
  double weight = 0;

  Residual& operator-=(const Residual& other) {
    value -= other.value;
    weight += other.weight;
    return *this;
  }
  friend Residual operator*(const Residual& x, const Rational& factor) {
    const double rough = factor.to_double();
    return {x.value * rough, x.weight * std::abs(rough)};
  }
  friend bool is_zero(const Residual& /*x*/) { return false; }
};

}  // namespace

std::optional<Conflict> clearest_conflict(const std::vector<LogEquation>& equations,
                                          std::size_t variable_count, double least) {
  std::vector<RationalVector> rows;
  std::vector<Residual> residuals;
  for (const auto& [exponents, value] : equations) {
    rows.push_back(as_rationals(exponents));
    residuals.push_back({value, 1});
  }
  const Elimination<Rational> matrix(std::move(rows), variable_count);
  matrix.forward(residuals);
  std::vector<std::pair<double, std::size_t>> scores;
  for (std::size_t row = 0; row < residuals.size(); ++row) {
    const auto [value, weight] = residuals[row];
    if (matrix.is_dependent(row) && std::abs(value) > least && std::isfinite(weight))
      scores.emplace_back(std::abs(value) / weight, row);
  }
  std::sort(scores.begin(), scores.end(), std::greater<>());
  scores.resize(std::min(scores.size(), conflicts_spelled_out));
  std::optional<Conflict> best;
  for (const auto& score : scores) {
    const RationalVector multipliers = primitive(matrix.row_relation(score.second));
    Residual sum;
    for (const auto& [i, multiplier] : multipliers) sum -= Residual{-equations[i].value, 1} * multiplier;
    const double size = std::abs(sum.value) / sum.weight;
    if (sum.weight <= most_multipliers && size > (best ? best->size : least))
      best = {scaled(multipliers, sum.value < 0 ? -1 : 1), size};
  }
  return best;
}

}  // namespace kinreal::search
