#include "cli/heap.hpp"

#include <cstdio>
#include <cstdlib>

#include "cli/small_blocks.hpp"

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <new>

void kinreal::cli::tune_heap_for_one_model() {
  constexpr int reserve = 512 << 20;
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  // The reserve would count against such a limit.
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
  mallopt(M_TOP_PAD, reserve);
  // This request makes the heap grow by the reserve, which is address space only until it is used. The block
  // is kept, untouched, so that what follows lies past the start of the first huge page.
  char* const before = static_cast<char*>(sbrk(0));
  [[maybe_unused]] static char* volatile padding = new (std::nothrow) char[huge_page];
  char* const after = static_cast<char*>(sbrk(0));
  if (after > before) madvise(before, static_cast<std::size_t>(after - before), MADV_HUGEPAGE);
  mallopt(M_TOP_PAD, static_cast<int>(huge_page));

  const std::size_t size = small_block_room + huge_page;
  auto* const mapped = static_cast<std::byte*>(
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
  if (mapped == MAP_FAILED) return;
  madvise(mapped, size, MADV_HUGEPAGE);
  std::byte* const aligned = mapped + huge_page - reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  take_small_blocks_from(std::span<std::byte, small_block_room>(aligned, small_block_room));
}

kinreal::cli::ExitCode kinreal::cli::exit_without_freeing(ExitCode code) {
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(code));
}
#else
void kinreal::cli::tune_heap_for_one_model() {}

kinreal::cli::ExitCode kinreal::cli::exit_without_freeing(ExitCode code) { return code; }
#endif
