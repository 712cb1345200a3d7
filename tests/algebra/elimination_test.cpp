#include "algebra/elimination.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "algebra/binomials.hpp"
#include "algebra/real.hpp"
#include "algebra/stationary.hpp"

using namespace kinreal;

TEST_CASE("elimination finds the planted rank, the kernel and the relations between rows") {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    const std::size_t rank = 1 + random() % 5;
    const std::size_t columns = rank + random() % 4;
    std::vector<RationalVector> rows(rank);
    for (std::size_t i = 0; i < rank; ++i) {
      rows[i].push_back({i, Rational(1 + static_cast<long>(random() % 5), 3)});
      for (std::size_t j = i + 1; j < columns; ++j)
        rows[i].push_back({j, static_cast<long>(random() % 3) - 1});
      normalize(rows[i]);
    }
    for (int extra = 0; extra < 3; ++extra) {
      rows.push_back(add_scaled(rows[random() % rows.size()], Rational(2, 7), rows[random() % rows.size()]));
    }
    std::shuffle(rows.begin(), rows.end(), random);

    const Elimination<Rational> matrix(rows, columns);
    REQUIRE(matrix.rank() == rank);
    const std::vector<RationalVector> kernel = matrix.kernel();
    REQUIRE(kernel.size() == columns - rank);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const RationalVector& vector : kernel) REQUIRE(dot(rows[i], vector).is_zero());
      if (!matrix.is_dependent(i)) continue;
      RationalVector sum;
      for (const auto& [row, factor] : matrix.row_relation(i)) sum = add_scaled(sum, factor, rows[row]);
      REQUIRE(sum.empty());
    }
  }
}

TEST_CASE("a kernel has a disjoint basis only if it splits") {
  CHECK(disjoint_kernel({{{{0, 1}, {1, -2}}, {{2, 1}, {3, -1}}}, 4})->size() == 2);
  CHECK_FALSE(disjoint_kernel({{{{0, 1}, {1, 1}, {2, -1}}}, 3}));
}

TEST_CASE("binomial equations are solved in radicals, or refuted") {
  const auto solved = std::get<RadicalPoint>(solve_binomials({{{{0, 2}}, 2}, {{{0, -2}, {1, 1}}, 3}}, 2));
  CHECK(solved.degree == 2);
  CHECK(solved.powers == std::vector<Rational>{2, 36});
  CHECK(std::get<RadicalPoint>(solve_binomials({{{{0, 3}}, 8}}, 1)).degree == 1);
  const auto conflict = std::get<BinomialConflict>(solve_binomials({{{{0, 1}}, 2}, {{{0, 2}}, 5}}, 1));
  REQUIRE(conflict.multipliers.size() == 2);
  CHECK(conflict.multipliers[0].value == -2 * conflict.multipliers[1].value);
}

TEST_CASE("stationary weights stay accurate when rates are 80 decades apart") {
  const Rational fast = pow(Rational(10), 80);
  const std::vector<RationalVector> exact = {{{1, fast}}, {{0, fast}, {2, 1}}, {{0, 3}}};
  const std::vector<Rational> rho = *stationary(exact);
  CHECK(rho[1] == 3 * rho[2]);
  CHECK(rho[0] * fast == rho[1] * (fast + 1));
  const auto rounded = *stationary<Real>({{{1, Real(fast)}}, {{0, Real(fast)}, {2, 1}}, {{0, 3}}});
  CHECK((rounded[1] / rounded[2]).to_double() == Approx(3).epsilon(1e-15));
  CHECK_FALSE(stationary(exact, 0));
}

TEST_CASE("an interval is positive only if all of it is") {
  CHECK(Interval::around(1, Rational(1, 2)).is_positive());
  CHECK_FALSE(Interval::around(1, 1).is_positive());
  CHECK_FALSE((Interval(Rational(1, 3)) * 3 - 1).is_positive());
}

TEST_CASE("many small components do not make a dense one look too costly") {
  constexpr std::size_t dense = 20;
  std::vector<RationalVector> rates(dense + 2000);
  for (std::size_t j = 0; j < dense; ++j) {
    for (std::size_t l = 0; l < dense; ++l) {
      if (l != j) rates[j].push_back({l, 1});
    }
  }
  for (std::size_t j = dense; j < rates.size(); ++j) rates[j].push_back({j ^ 1U, 1});
  // Each pair takes one multiplication, and the complete graph 1² + … + 19².
  CHECK(stationary(rates, 1000 + 2470) == std::vector<Rational>(rates.size(), 1));
  CHECK_FALSE(stationary(rates, 1000 + 2469));
}
