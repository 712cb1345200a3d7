#pragma once

#include <cstddef>
#include <functional>

namespace kinreal {

/// As run_tasks, for work on rationals, reals and intervals: each task has the caller's Precision.
/// `per_thread` tasks must be worth a thread of their own, which is about a third of a millisecond of work.
void run_exact_tasks(std::size_t count, std::size_t per_thread, const std::function<void(std::size_t)>& task);

/// Calls `work` on this thread, and meanwhile `aside` on another core if `is_large`. Otherwise `aside` comes
/// first. If both throw, it is not said whose exception is passed on.
void run_beside(bool is_large, const std::function<void()>& aside, const std::function<void()>& work);

}  // namespace kinreal
