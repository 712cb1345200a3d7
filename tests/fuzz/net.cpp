#include "fuzz/harness.hpp"
#include "io/bionetgen/reader.hpp"
#include "io/encoding.hpp"

void kinreal::fuzz::test_one(const std::string& input) {
  check_round_trips(unless_refused([&] { return read_net(decode_text(input, "fuzz.net"), "fuzz.net", {}); }));
}
