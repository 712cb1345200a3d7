#include "fuzz/harness.hpp"
#include "io/encoding.hpp"
#include "io/json_model/reader.hpp"

void kinreal::fuzz::test_one(const std::string& input) {
  check_round_trips(unless_refused(
      [&] { return read_json_model(JsonDocument(decode_text(input, "fuzz.json"), "fuzz.json").root()); }));
}
