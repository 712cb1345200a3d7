#include "base/parallel.hpp"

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

std::size_t cores_for_tasks() {
  if (has_one_core) return 1;
  static const std::size_t cores = available_cores();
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
    for (std::size_t i = first; i < count; i = next++) {
      try {
        task(i);
      } catch (...) {
        failures[i] = std::current_exception();
        next = count;
      }
    }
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
