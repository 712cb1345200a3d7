#pragma once

#include "cli/exit_code.hpp"

namespace kinreal::cli {

/// For a command that works on one model and exits: keeps freed memory, pools small blocks, and asks for huge
/// pages. Page faults otherwise take a fifth of a run. Does nothing without glibc, or under a limit on
/// memory.
void tune_heap_for_one_model();

/// Ends the program without freeing what it has built, once all output is written. Under AddressSanitizer it
/// returns the code instead, so that leaks are still found.
ExitCode exit_without_freeing(ExitCode code);

}  // namespace kinreal::cli
