#include "algebra/monomial.hpp"

namespace kinreal {
namespace {

std::size_t hash_of(const Monomial& monomial) {
  std::size_t hash = 0;
  for (const auto& [variable, exponent] : monomial) {
    hash = (hash ^ variable ^ (static_cast<std::size_t>(exponent) << 32U)) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 29U;
  }
  return hash;
}

}  // namespace

long degree(const Monomial& monomial) {
  long sum = 0;
  for (const auto& entry : monomial) sum += entry.value;
  return sum;
}

std::size_t MonomialSet::slot_of(const Monomial& monomial, std::size_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  while (slots_[at].position != 0 &&
         (slots_[at].hash != hash || items_[slots_[at].position - 1] != monomial)) {
    at = (at + 1) & mask;
  }
  return at;
}

void MonomialSet::grow() {
  const std::size_t size = std::max<std::size_t>(16, 2 * slots_.size());
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
    if (slot.position != 0) slots_[slot_of(items_[slot.position - 1], slot.hash)] = slot;
  }
}

std::size_t MonomialSet::add(Monomial monomial) {
  if (2 * items_.size() >= slots_.size()) grow();
  const std::size_t hash = hash_of(monomial);
  Slot& slot = slots_[slot_of(monomial, hash)];
  if (slot.position == 0) {
    items_.push_back(std::move(monomial));
    slot = {hash, items_.size()};
  }
  return slot.position - 1;
}

std::optional<std::size_t> MonomialSet::find(const Monomial& monomial) const {
  if (slots_.empty()) return std::nullopt;
  const std::size_t position = slots_[slot_of(monomial, hash_of(monomial))].position;
  return position != 0 ? std::optional(position - 1) : std::nullopt;
}

}  // namespace kinreal
