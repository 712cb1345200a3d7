#include "base/parallel.hpp"

#include <sys/resource.h>
#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "base/cores.hpp"
#include "base/monitor.hpp"

namespace kinreal {
namespace {

std::atomic<bool> has_one_core = false;

/// Whether this thread is one of a team that has work for all cores.
thread_local bool is_in_busy_team = false;

/// A thread's stack and heap reserve over 70 MB, which must not use up a limit on the address space.
constexpr rlim_t address_space_per_thread = rlim_t{512} << 20U;

std::size_t affordable_cores() {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &limit);
  return std::clamp<std::size_t>(limit.rlim_cur / address_space_per_thread, 1, available_cores());
}

std::size_t cores_for_tasks() {
  if (has_one_core || is_in_busy_team) return 1;
  static const std::size_t cores = affordable_cores();
  return cores;
}

}  // namespace

bool has_further_cores() { return cores_for_tasks() > 1; }

void keep_to_one_core() { has_one_core = true; }

void run_tasks(std::size_t count, bool is_large, const std::function<void(std::size_t)>& task) {
  const std::size_t thread_count = is_large ? std::min(count, cores_for_tasks()) : 1;
  if (thread_count < 2) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  std::vector<std::exception_ptr> failures(count);
  std::atomic<std::size_t> next = 1;
  const auto work_from = [&](std::size_t first) {
    is_in_busy_team = count > thread_count;
    for (std::size_t i = first; i < count; i = next++) {
      try {
        task(i);
      } catch (...) {
        failures[i] = std::current_exception();
        next = count;
      }
    }
    is_in_busy_team = false;
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < thread_count) {
      helpers.emplace_back([&, limit = seconds_left()] {
        const Monitor monitor(limit);
        work_from(next++);
      });
      move_to_another_core(helpers.back());
    }
  } catch (const std::system_error&) {
    // The system has no room for another thread, so those that there are do the work.
  }
  work_from(0);
  helpers.clear();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace kinreal
