#include "algebra/exact_tasks.hpp"

#include <catch2/catch.hpp>
#include <thread>
#include <vector>

#include "algebra/real.hpp"

using namespace kinreal;

TEST_CASE("each exact task runs once, at the caller's precision") {
  const Precision precision(777);
  std::vector<long> bits(GENERATE(0U, 1U, 1001U));
  run_exact_tasks(bits.size(), GENERATE(1U, 7U, 5000U), [&](std::size_t i) { bits[i] += Precision::bits(); });
  CHECK(bits == std::vector<long>(bits.size(), 777));
}

TEST_CASE("work beside other work stays on its thread, and comes last if it is small") {
  const bool is_large = GENERATE(false, true);
  bool is_done_aside = false;
  run_beside(
      is_large, [&] { is_done_aside = true; },
      [&, caller = std::this_thread::get_id()] {
        CHECK(std::this_thread::get_id() == caller);
        if (!is_large) CHECK(is_done_aside);
      });
  CHECK(is_done_aside);
}
