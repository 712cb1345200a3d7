#pragma once

#include <sys/types.h>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/output_file.hpp"

namespace kinreal::batch {

/// For each model.
struct Limits {
  std::optional<double> seconds;
  /// Resident memory.
  std::optional<std::size_t> bytes;
};

/// How a task ended.
struct Ending {
  enum class Kind { returned, out_of_time, out_of_memory, crashed };

  std::size_t task;
  Kind kind;
  /// What the task returned, or how it crashed.
  std::string text;
};

/// Runs each task in a process of its own, forked without exec, so that nothing one task does can affect
/// another. The workers end with the pool, and with this process. The caller must have no other thread.
class WorkerPool {
 public:
  /// A task should keep the time limit itself: it is killed only a little after that.
  explicit WorkerPool(Limits limits) : limits_(limits) {}
  ~WorkerPool();
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;

  std::size_t running() const { return workers_.size(); }
  /// False if the system has no room for another process until one of these ends.
  bool start(std::size_t task, const std::function<std::string()>& work);
  /// Waits for a fraction of a second at most.
  std::vector<Ending> collect();

 private:
  using Clock = std::chrono::steady_clock;

  struct Worker {
    std::size_t task;
    pid_t process;
    OpenFile pipe;
    Clock::time_point start = Clock::now();
    std::string output;
    std::optional<Ending::Kind> killed_for;
  };

  void enforce_limits(Worker& worker) const;
  Ending reap(Worker& worker) const;

  Limits limits_;
  std::vector<Worker> workers_;
};

/// The number of cores that this process may use.
std::size_t available_cores();

}  // namespace kinreal::batch
