#include "algebra/binomials.hpp"

#include <cmath>
#include <numeric>

#include "algebra/elimination.hpp"

namespace kinreal {
namespace {

constexpr std::size_t bit_limit = 200'000;
constexpr long degree_limit = 10'000;
constexpr std::size_t conflicts_compared = 20;

Rational checked_power(const Rational& base, const Rational& exponent) {
  if (base == 1) return base;
  if (abs(exponent) * Rational::from_count(base.bits()) > Rational::from_count(bit_limit))
    throw BinomialsTooLarge();
  return pow(base, *exponent.to_long());
}

/// ln(base) / degree, held exactly: in logarithms the equations are linear.
struct Logarithm {
  Rational base = 1;
  long degree = 1;

  Logarithm& operator-=(const Logarithm& other) {
    const long common = std::lcm(degree, other.degree);
    base = checked_power(base, common / degree) / checked_power(other.base, common / other.degree);
    set_degree(common);
    return *this;
  }

  friend Logarithm operator*(Logarithm x, const Rational& factor) {
    const Rational exponent = factor / x.degree;
    x.base = checked_power(x.base, exponent.numerator());
    x.set_degree(exponent.denominator());
    return x;
  }

  friend Logarithm operator/(Logarithm x, const Rational& divisor) { return std::move(x) * (1 / divisor); }
  friend bool is_zero(const Logarithm& x) { return x.base == 1; }

 private:
  /// Takes every root that is rational.
  void set_degree(const Rational& wanted) {
    if (wanted > degree_limit) throw BinomialsTooLarge();
    degree = *wanted.to_long();
    for (long factor = 2; factor <= degree; ++factor) {
      while (degree % factor == 0) {
        auto root = exact_root(base, factor);
        if (!root) break;
        base = std::move(*root);
        degree /= factor;
      }
    }
  }
};

BinomialConflict clearest_conflict(const Elimination<Rational>& matrix,
                                   std::vector<std::pair<double, std::size_t>> misses) {
  std::sort(misses.begin(), misses.end(), std::greater<>());
  misses.resize(std::min(misses.size(), conflicts_compared));
  RationalVector best;
  double best_score = -1;
  for (const auto& [miss, row] : misses) {
    RationalVector relation = matrix.row_relation(row);
    double weight = 0;
    for (const auto& entry : relation) weight += std::abs(entry.value.to_double());
    if (const double score = miss / weight / weight; score > best_score) {
      best_score = score;
      best = std::move(relation);
    }
  }
  return {primitive(std::move(best))};
}

}  // namespace

BinomialOutcome solve_binomials(const std::vector<Binomial>& equations, std::size_t variable_count) try {
  std::vector<RationalVector> rows;
  std::vector<Logarithm> values;
  for (const Binomial& equation : equations) {
    rows.push_back(as_rationals(equation.exponents));
    values.push_back({equation.value});
  }
  const Elimination<Rational> matrix(std::move(rows), variable_count);
  matrix.forward(values);

  std::vector<std::pair<double, std::size_t>> misses;
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (!matrix.is_dependent(row) || is_zero(values[row])) continue;
    misses.emplace_back(std::abs(values[row].base.log()) / static_cast<double>(values[row].degree), row);
  }
  if (!misses.empty()) return clearest_conflict(matrix, std::move(misses));

  std::vector<Logarithm> x(variable_count);
  matrix.backward(std::move(values), x);
  RadicalPoint point;
  for (const Logarithm& coordinate : x) {
    point.degree = std::lcm(point.degree, coordinate.degree);
    if (point.degree > degree_limit) return BinomialsTooLarge();
  }
  for (const Logarithm& coordinate : x) {
    point.powers.push_back(checked_power(coordinate.base, point.degree / coordinate.degree));
  }
  return point;
} catch (const BinomialsTooLarge& large) {
  return large;
}

}  // namespace kinreal
