#include "network/structure.hpp"

#include <catch2/catch.hpp>

#include "network/graph.hpp"
#include "network/odes.hpp"

using namespace kinreal;

namespace {

Complex one(std::size_t species, long count = 1) { return {{species, count}}; }

}  // namespace

TEST_CASE("weak reversibility asks a cycle of each reaction, not just of each complex") {
  const std::vector<Edge> bridged = {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 2}};
  CHECK_FALSE(is_weakly_reversible(4, bridged));
  CHECK(strong_components(4, bridged).count == 2);
  CHECK(linkage_classes(5, bridged).count == 2);
  CHECK(is_weakly_reversible(3, std::vector<Edge>{{0, 1}, {1, 2}, {2, 0}}));
  CHECK_FALSE(is_reversible({{0, 1}, {1, 2}, {2, 0}}));
}

TEST_CASE("a long cycle does not overflow the stack") {
  std::vector<Edge> cycle;
  for (std::size_t i = 0; i < 300'000; ++i) cycle.push_back({i, (i + 1) % 300'000});
  CHECK(strong_components(cycle.size(), cycle).count == 1);
}

TEST_CASE("repeated reactions add up, and the structure counts what is left") {
  NetworkBuilder builder;
  builder.add({}, one(0), 1);
  builder.add(one(0), {}, 2);
  builder.add(one(0, 2), one(0, 3), 3);
  builder.add({}, one(0), 4);
  builder.add(one(1), one(1), 5);
  builder.add(one(1), one(0), 0);
  const Network network = std::move(builder).build();
  CHECK(network.reactions.front().rate == 5);
  CHECK(structure_of(network, 2) == Structure{4, 3, 2, 1, 1, false, false});
}

TEST_CASE("Algorithm 1 gives back the ODEs, which are kinetic only without a negative cross-effect") {
  OdesBuilder builder(2);
  builder.add(0, one(1, 3), 3);
  builder.add(1, one(1, 3), -2);
  builder.add(0, one(0), Rational(-1, 2));
  OdesBuilder crossed = builder;
  const Odes odes = std::move(builder).build();
  CHECK_FALSE(negative_cross_effect(odes));
  const Network network = algorithm_1(odes);
  CHECK(network.reactions.size() == 3);
  CHECK(odes_of(network, 2).coefficients == odes.coefficients);

  crossed.add(1, one(0), -7);
  const Term term = *negative_cross_effect(std::move(crossed).build());
  CHECK(term.species == 1);
  CHECK(term.coefficient == -7);
}
