#include "io/syntax/names.hpp"

#include <utf8proc.h>
#include <algorithm>
#include <cstdlib>

namespace kinreal {
namespace {

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

std::string normal_form(std::string_view name) {
  // Putting a run of accents in order takes quadratic time, and no real name is that long.
  if (is_ascii(name) || name.size() > 1000) return std::string(name);
  utf8proc_uint8_t* mapped = nullptr;
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name),
                                 &mapped, static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT));
  std::string result = size < 0 ? std::string(name) : std::string(mapped, mapped + size);
  std::free(mapped);
  return result;
}

}  // namespace

NameTable::NameTable(const std::vector<std::string>& names) {
  numbers_.reserve(names.size());
  for (const std::string& name : names) add(name);
}

std::size_t NameTable::add(std::string_view name) {
  const auto [entry, added] = numbers_.try_emplace(normal_form(name), names_.size());
  if (added) names_.emplace_back(name);
  return entry->second;
}

std::optional<std::size_t> NameTable::find(std::string_view name) const {
  const auto entry = is_ascii(name) ? numbers_.find(name) : numbers_.find(normal_form(name));
  return entry != numbers_.end() ? std::optional(entry->second) : std::nullopt;
}

}  // namespace kinreal
