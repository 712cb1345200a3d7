#pragma once

namespace kinreal::cli {

/// For a command that works on one model and exits: keeps freed memory, and asks for huge pages. Page faults
/// otherwise take a fifth of a run. Does nothing without glibc.
void tune_heap_for_one_model();

}  // namespace kinreal::cli
