#pragma once

#include <cstddef>
#include <span>

namespace kinreal::cli {

inline constexpr std::size_t small_block_room = std::size_t{1} << 30U;

/// From now on, `new` takes small blocks from this memory, until it is used up. A search makes over a hundred
/// short vectors for each complex, and malloc would take a sixth of its time. Call it once, before any thread
/// starts. Does nothing under a sanitizer.
void take_small_blocks_from(std::span<std::byte, small_block_room> memory);

}  // namespace kinreal::cli
