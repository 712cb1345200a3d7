#include <catch2/catch.hpp>
#include <future>

#include "kinreal/kinreal.hpp"

using namespace kinreal;
using Catch::Contains;

namespace {

// 0 <-> A <-> 2 A, with the rates 1/2, k, 0 and 0, has these ODEs.
const std::string inflow = R"({"name": "inflow", "parameters": {"k": 2}, "odes": {"A": "1/2 - k*A"}})";

}  // namespace

TEST_CASE("an answer has the realization, its figures and its steady state") {
  const Answer answer = System::parse(inflow).find();  // It outlives its system.
  REQUIRE(answer.status() == Status::found);
  CHECK(answer.evidence() == Evidence::exact);
  CHECK(!answer.reason());
  CHECK(answer.objective_value() == 2.5);
  CHECK(answer.steady_state() == std::vector{0.25});
  CHECK(answer.scaling().empty());
  REQUIRE(answer.reactions().size() == 2);
  for (const Answer::Reaction& reaction : answer.reactions()) {
    CHECK(reaction.rate.exact == (reaction.equation == "0 -> A" ? "1/2" : "2"));
    CHECK(reaction.rate.approx == (reaction.equation == "A -> 0" ? 2 : 0.5));
  }
  CHECK(answer.initial().value().complexes == 2);
  CHECK(answer.structure().value().rank == 1);
  CHECK(answer.structure().value().reversible);
  CHECK_THAT(answer.text(), Contains("1/2") || Contains("0.5"));
  CHECK_THAT(answer.json(), Contains(answer.message()));
}

TEST_CASE("a system is read from a file or from text, with its options") {
  const System system = System::parse(inflow, {.parameters = {{"k", "7/2"}}});
  CHECK(system.name() == "inflow");
  CHECK(system.species() == std::vector<std::string>{"A"});
  CHECK(system.find().objective_value() == 4);
  CHECK(system.verify(system.find().json()).passed);

  const System paper = System::load(KINREAL_SOURCE_DIR "/examples/four-species.json");
  CHECK(paper.find().initial().value().deficiency == 12);
  CHECK(paper.find().structure().value().deficiency == 0);
  CHECK(paper.find({.property = Property::detailed_balanced}).status() == Status::none);
}

TEST_CASE("each option of find takes effect") {
  const System system = System::parse(inflow);
  CHECK(system.find({.property = Property::reversible}).objective_value() == 2);
  CHECK(system.find({.property = Property::deficiency_zero}).status() == Status::found);
  CHECK(system.find({.conjugate = true}).scaling().size() == 1);
  CHECK(system.find({.forbidden = {"A -> 0"}}).status() == Status::none);
  CHECK(system.find({.required = {"A -> 0"}}).status() == Status::found);
  CHECK(system.find({.time_limit_seconds = 1e-12}).reason() == Reason::time_limit);
  CHECK(System::parse(R"({"odes": {"x": "-y", "y": "x"}})").find().reason() == Reason::not_kinetic);
}

TEST_CASE("verify rejects the answer to another system") {
  const std::string saved = System::parse(inflow).find().json();
  CHECK(!System::parse(inflow).verify(saved).confirmed.empty());
  const Audit audit = System::parse(R"({"odes": {"A": "1/2 - 3*A"}})").verify(saved);
  CHECK(!audit.passed);
  CHECK(!audit.failure.empty());
}

TEST_CASE("a caller's mistake throws InputError") {
  const System system = System::parse(inflow);
  CHECK_THROWS_AS(System::load("no-such-file.json"), InputError);
  CHECK_THROWS_AS(System::parse("{"), InputError);
  CHECK_THROWS_AS(system.verify("{}"), InputError);
  CHECK_THROWS_AS(system.find({.property = Property::reversible, .objective = Objective::min_l1}),
                  InputError);
  CHECK_THROWS_AS(system.find({.tolerance = -1}), InputError);
  CHECK_THROWS_AS(system.find({.forbidden = {"A -> Z"}}), InputError);
  CHECK_THROWS_AS(system.find({.time_limit_seconds = -1}), InputError);
}

TEST_CASE("threads may share a system") {
  const System system = System::load(KINREAL_SOURCE_DIR "/examples/four-species.json");
  const auto search = [&] { return system.find({.objective = Objective::max_l1}).json(); };
  std::vector<std::future<std::string>> others(4);
  for (auto& other : others) other = std::async(std::launch::async, search);
  const std::string expected = search();
  for (auto& other : others) CHECK(other.get() == expected);
}
