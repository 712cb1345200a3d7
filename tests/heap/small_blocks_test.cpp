#include "cli/small_blocks.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdint>
#include <random>
#include <thread>
#include <vector>

namespace {

using Block = std::vector<unsigned char>;

/// It is never written whole, and never freed, since the blocks outlive the tests.
const std::span<std::byte, kinreal::cli::small_block_room> memory(
    new std::byte[kinreal::cli::small_block_room], kinreal::cli::small_block_room);

void start_pool() {
  [[maybe_unused]] static const bool has_started = (kinreal::cli::take_small_blocks_from(memory), true);
}

}  // namespace

TEST_CASE("blocks of all sizes are aligned and keep their bytes, also those from before the pool") {
  std::vector<Block> blocks(2000, Block(24, 24));
  start_pool();
  std::mt19937 random(1);
  for (int i = 0; i < 20'000; ++i) {
    const std::size_t size = 1 + random() % 600;
    blocks[random() % blocks.size()] = Block(size, static_cast<unsigned char>(size));
  }
  for (const Block& block : blocks) {
    REQUIRE(reinterpret_cast<std::uintptr_t>(block.data()) % alignof(std::max_align_t) == 0);
    REQUIRE(std::count(block.begin(), block.end(), static_cast<unsigned char>(block.size())) ==
            std::ssize(block));
  }
}

#ifndef __SANITIZE_ADDRESS__
namespace {

/// Where in the memory a block lies, or its size for one that lies elsewhere.
std::size_t offset_of(const Block& block) {
  return std::min(memory.size(), reinterpret_cast<std::uintptr_t>(block.data()) -
                                     reinterpret_cast<std::uintptr_t>(memory.data()));
}

}  // namespace

TEST_CASE("blocks that one thread takes and another frees are used again") {
  start_pool();
  const std::size_t before = offset_of(Block(500));
  REQUIRE(before < memory.size());
  std::size_t furthest = 0;
  // Without reuse, these would take 100 MB.
  for (int round = 0; round < 200; ++round) {
    std::vector<Block> blocks;
    std::thread([&] { blocks.assign(1000, Block(500)); }).join();
    for (const Block& block : blocks) furthest = std::max(furthest, offset_of(block));
  }
  CHECK(furthest < before + (10U << 20U));
}
#endif
