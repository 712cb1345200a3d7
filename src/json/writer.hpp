#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

#include "algebra/rational.hpp"

namespace kinreal {

/// Writes one JSON value, piece by piece: `json.begin_object().key("rank").integer(2).end_object()`.
class JsonWriter {
 public:
  /// All that lies inside a one-line object or array is on that line too.
  enum class Layout { pretty, one_line };

  explicit JsonWriter(Layout layout = Layout::pretty) : layout_(layout) {}

  JsonWriter& begin_object(Layout layout = Layout::pretty) { return open('{', layout); }
  JsonWriter& end_object() { return close('}'); }
  JsonWriter& begin_array(Layout layout = Layout::pretty) { return open('[', layout); }
  JsonWriter& end_array() { return close(']'); }
  JsonWriter& key(std::string_view name);

  /// Invalid UTF-8 becomes U+FFFD.
  JsonWriter& string(std::string_view text);
  JsonWriter& strings(const std::vector<std::string>& texts, Layout layout = Layout::one_line);
  JsonWriter& boolean(bool value) { return literal(value ? "true" : "false"); }
  JsonWriter& null() { return literal("null"); }
  JsonWriter& integer(std::integral auto value) { return literal(std::to_string(value)); }
  /// The shortest text that reads back as this double; null if it is not finite.
  JsonWriter& number(double value);
  /// The nearest double, or 17 digits beyond the range of doubles: 1.5e-400.
  JsonWriter& approximate(const Rational& value);
  /// A string such as "3/2".
  JsonWriter& exact(const Rational& value) { return string(value.to_string()); }
  /// Text that is valid JSON already.
  JsonWriter& literal(std::string_view text);

  /// The text, with a line end.
  std::string finish() &&;

 private:
  JsonWriter& open(char bracket, Layout layout);
  JsonWriter& close(char bracket);
  char* extend(std::size_t count);
  void put(std::string_view text);
  void separate();
  void new_line();

  /// Only its first `size_` bytes are written: a string is slow to grow by a few at a time.
  std::string text_;
  std::size_t size_ = 0;
  Layout layout_;
  std::vector<Layout> open_;
  bool first_ = true;
  bool after_key_ = false;
};

inline constexpr JsonWriter::Layout one_line = JsonWriter::Layout::one_line;

}  // namespace kinreal
