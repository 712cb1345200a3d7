// Replaces the program's `new` and `delete`. Each chunk of the memory is cut into blocks of one size, and
// each thread has a list of free blocks for each size. As Debian sets them up, mimalloc, jemalloc and
// tcmalloc gain nothing on a short run: they must be loaded, and they start on small pages.

#include "cli/small_blocks.hpp"

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <array>
#include <cstdint>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

namespace kinreal::cli::small_blocks {
namespace {

/// A block of size class c has (c + 1)·step bytes.
constexpr std::size_t step = 16;
constexpr std::size_t class_count = 32;
constexpr std::size_t chunk_size = std::size_t{16} << 10U;
/// A thread that frees this many more blocks than it takes hands its list to the others.
constexpr long most_surplus = 4096;

struct FreeBlock {
  FreeBlock* next;
  /// In the first block of a list that was handed on.
  FreeBlock* next_list;
};
static_assert(sizeof(FreeBlock) <= step && step % __STDCPP_DEFAULT_NEW_ALIGNMENT__ == 0);

struct FreeList {
  FreeBlock* first;
  long surplus;
};

std::span<std::byte> room;
std::array<std::uint8_t, small_block_room / chunk_size> class_of_chunk;
thread_local std::array<FreeList, class_count> own_lists;

std::mutex guard;  // of the two below
std::size_t chunks_used = 0;
std::array<FreeBlock*, class_count> spare_lists;

[[gnu::noinline]] void hand_on(std::size_t size_class) {
  FreeBlock* const first = std::exchange(own_lists[size_class], {}).first;
  if (first == nullptr) return;
  const std::lock_guard lock(guard);
  first->next_list = std::exchange(spare_lists[size_class], first);
}

/// Null once the memory is used up.
[[gnu::noinline]] FreeBlock* another_list(std::size_t size_class) {
  struct HandOver {
    ~HandOver() {
      for (std::size_t each = 0; each < class_count; ++each) hand_on(each);
    }
  };
  thread_local const HandOver at_the_end_of_the_thread;

  std::unique_lock lock(guard);
  if (FreeBlock*& spare = spare_lists[size_class]; spare != nullptr)
    return std::exchange(spare, spare->next_list);
  if (chunks_used == class_of_chunk.size()) return nullptr;
  class_of_chunk[chunks_used] = static_cast<std::uint8_t>(size_class);
  std::byte* const chunk = &room[chunks_used++ * chunk_size];
  lock.unlock();
  const std::size_t size = (size_class + 1) * step;
  FreeBlock* first = nullptr;
  for (std::size_t i = chunk_size / size; i-- > 0;) first = new (chunk + i * size) FreeBlock{first};
  return first;
}

/// Null if malloc has to serve.
inline FreeBlock* take(std::size_t size) {
  const std::size_t size_class = (size - 1) / step;
  if (size_class >= class_count) return nullptr;
  FreeList& list = own_lists[size_class];
  if (list.first == nullptr && !room.empty()) list = {another_list(size_class), 0};
  if (list.first == nullptr) return nullptr;
  --list.surplus;
  return std::exchange(list.first, list.first->next);
}

inline void give_back(std::byte* block) {
  const std::size_t offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(room.data());
  if (offset >= room.size()) return std::free(block);
  const std::size_t size_class = class_of_chunk[offset / chunk_size];
  FreeList& list = own_lists[size_class];
  list.first = new (block) FreeBlock{list.first};
  if (++list.surplus > most_surplus) hand_on(size_class);
}

}  // namespace
}  // namespace kinreal::cli::small_blocks

void kinreal::cli::take_small_blocks_from(std::span<std::byte, small_block_room> memory) {
  small_blocks::room = memory;
}

// The language fixes these signatures. The forms for arrays and without exceptions call them.
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (auto* const block = kinreal::cli::small_blocks::take(size)) return block;
  if (auto* const block = static_cast<std::byte*>(std::malloc(size > 0 ? size : 1))) return block;
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  kinreal::cli::small_blocks::give_back(static_cast<std::byte*>(block));
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  kinreal::cli::small_blocks::give_back(static_cast<std::byte*>(block));
}
#else
void kinreal::cli::take_small_blocks_from(std::span<std::byte, small_block_room> /*memory*/) {}
#endif
