#include "io/syntax/names.hpp"

#include <utf8proc.h>
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <utility>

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

std::uint32_t hash_of(std::string_view name) {
  const std::hash<std::string_view> hash;
  return static_cast<std::uint32_t>(is_ascii(name) ? hash(name) : hash(normal_form(name)));
}

}  // namespace

NameTable::NameTable(const std::vector<std::string>& names) {
  for (const std::string& name : names) add(name);
}

std::size_t NameTable::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    if (slots_[at].position == 0) return at;
    if (slots_[at].hash != hash) continue;
    const std::string& known = names_[slots_[at].position - 1];
    if (known == name || normal_form(known) == normal_form(name)) return at;
  }
}

std::size_t NameTable::add(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.position != 0) slots_[slot_of(names_[slot.position - 1], slot.hash)] = slot;
    }
  }
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.position == 0) {
    names_.emplace_back(name);
    slot = {hash, static_cast<std::uint32_t>(names_.size())};
  }
  return slot.position - 1;
}

std::optional<std::size_t> NameTable::find(std::string_view name) const {
  const std::size_t position = slots_[slot_of(name, hash_of(name))].position;
  return position != 0 ? std::optional(position - 1) : std::nullopt;
}

}  // namespace kinreal
