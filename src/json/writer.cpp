#include "json/writer.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "base/encoding.hpp"

namespace kinreal {
namespace {

constexpr std::size_t growth = 1 << 12;

/// How many bytes at the start of the text need no escape.
std::size_t plain_size(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && text[size] >= ' ' && text[size] <= '~' && text[size] != '"' &&
         text[size] != '\\')
    ++size;
  return size;
}

std::string escaped(std::string_view text) {
  std::string out;
  while (true) {
    const std::size_t plain = plain_size(text);
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) return out;
    const auto [code, size] = first_character(text);
    if (code == '"' || code == '\\') {
      out += {'\\', text[0]};
    } else if (code == '\n') {
      out += "\\n";
    } else if (code < 0xA0 || code == 0x2028 || code == 0x2029 || code == replacement_character) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      out += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
}

}  // namespace

inline char* JsonWriter::extend(std::size_t count) {
  if (size_ + count > text_.size()) text_.resize(size_ + count + growth);
  return text_.data() + std::exchange(size_, size_ + count);
}

inline void JsonWriter::put(std::string_view text) {
  std::copy(text.begin(), text.end(), extend(text.size()));
}

void JsonWriter::new_line() {
  put("\n");
  std::fill_n(extend(2 * open_.size()), 2 * open_.size(), ' ');
}

void JsonWriter::separate() {
  const bool first = std::exchange(first_, false);
  if (std::exchange(after_key_, false) || open_.empty()) return;
  if (!first) put(",");
  if (open_.back() == Layout::pretty) {
    new_line();
  } else if (!first) {
    put(" ");
  }
}

JsonWriter& JsonWriter::open(char bracket, Layout layout) {
  separate();
  *extend(1) = bracket;
  const Layout outer = open_.empty() ? layout_ : open_.back();
  open_.push_back(outer == Layout::one_line ? outer : layout);
  first_ = true;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  const Layout layout = open_.back();
  open_.pop_back();
  if (!std::exchange(first_, false) && layout == Layout::pretty) new_line();
  *extend(1) = bracket;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  put(": ");
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  separate();
  put("\"");
  if (plain_size(text) == text.size()) {
    put(text);
  } else {
    put(escaped(text));
  }
  put("\"");
  return *this;
}

JsonWriter& JsonWriter::strings(const std::vector<std::string>& texts, Layout layout) {
  begin_array(layout);
  for (const std::string& text : texts) string(text);
  return end_array();
}

JsonWriter& JsonWriter::number(double value) {
  return std::isfinite(value) ? literal(fmt::format("{}", value)) : null();
}

JsonWriter& JsonWriter::approximate(const Rational& value) {
  const double nearest = value.to_double();
  return std::isnormal(nearest) ? number(nearest) : literal(to_decimal(value, 17));
}

JsonWriter& JsonWriter::literal(std::string_view text) {
  separate();
  put(text);
  return *this;
}

std::string JsonWriter::finish() && {
  put("\n");
  text_.resize(size_);
  return std::move(text_);
}

}  // namespace kinreal
