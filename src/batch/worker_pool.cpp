#include "batch/worker_pool.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <system_error>

#include "io/files.hpp"

namespace kinreal::batch {
namespace {

constexpr double grace_seconds = 1;
constexpr int watch_milliseconds = 10;
constexpr int idle_milliseconds = 100;

[[noreturn]] void serve(pid_t parent, int pipe, const std::function<std::string()>& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, SIG_DFL) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  // What a library prints must not get among the results, and a dying worker must not hold the journal's
  // lock.
  constexpr int channel = STDERR_FILENO + 1;
  dup2(pipe, channel);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  closefrom(channel + 1);
  write_all(channel, work(), "the pipe of a worker");
  _exit(0);
}

std::size_t resident_bytes(pid_t process) {
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(getpagesize());
}

/// False at the end of the stream.
bool read_more(int pipe, std::string& output) {
  std::array<char, 1U << 16U> block;
  const ssize_t count = read(pipe, block.data(), block.size());
  if (count > 0) output.append(block.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && errno == EINTR);
}

}  // namespace

WorkerPool::~WorkerPool() {
  for (const Worker& worker : workers_) kill(worker.process, SIGKILL);
  for (const Worker& worker : workers_) waitpid(worker.process, nullptr, 0);
}

bool WorkerPool::start(std::size_t task, const std::function<std::string()>& work) {
  std::signal(SIGCHLD, SIG_DFL);  // If it came ignored from the caller, no exit status would be kept.
  const pid_t parent = getpid();
  std::array<int, 2> ends = {-1, -1};
  const pid_t process = pipe(ends.data()) == 0 ? fork() : -1;
  const int error = errno;
  if (process == 0) serve(parent, ends[1], work);
  OpenFile reading(ends[0]);
  const OpenFile writing(ends[1]);
  if (process > 0) workers_.push_back({task, process, std::move(reading)});
  if (workers_.empty()) throw std::system_error(error, std::generic_category(), "cannot start a worker");
  return process > 0;
}

std::vector<Ending> WorkerPool::collect() {
  std::vector<pollfd> pipes;
  for (const Worker& worker : workers_) pipes.push_back({worker.pipe.descriptor(), POLLIN, 0});
  poll(pipes.data(), pipes.size(), limits_.bytes ? watch_milliseconds : idle_milliseconds);
  std::vector<Ending> endings;
  for (std::size_t i = workers_.size(); i-- > 0;) {
    Worker& worker = workers_[i];
    if (pipes[i].revents == 0 || read_more(pipes[i].fd, worker.output)) {
      enforce_limits(worker);
      continue;
    }
    endings.push_back(reap(worker));
    workers_.erase(workers_.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return endings;
}

// Memory is watched from outside rather than capped by setrlimit: when an allocation fails, GMP aborts and
// libSBML blames the file, so the cause would be lost.
void WorkerPool::enforce_limits(Worker& worker) const {
  // A worker that has begun to answer may only be waiting for this process.
  if (worker.killed_for || !worker.output.empty()) return;
  const double seconds = std::chrono::duration<double>(Clock::now() - worker.start).count();
  if (limits_.bytes && resident_bytes(worker.process) > *limits_.bytes) {
    worker.killed_for = Ending::Kind::out_of_memory;
  } else if (limits_.seconds && seconds > *limits_.seconds + grace_seconds) {
    worker.killed_for = Ending::Kind::out_of_time;
  }
  if (worker.killed_for) kill(worker.process, SIGKILL);
}

Ending WorkerPool::reap(Worker& worker) const {
  int status = 0;
  rusage usage{};
  while (wait4(worker.process, &status, 0, &usage) < 0 && errno == EINTR) continue;
  if (worker.killed_for) return {worker.task, *worker.killed_for};
  // The peak counts even if it fell between two looks, so that the outcome does not depend on timing.
  if (limits_.bytes && static_cast<std::size_t>(usage.ru_maxrss) * 1024 > *limits_.bytes) {
    return {worker.task, Ending::Kind::out_of_memory};
  }
  if (WIFSIGNALED(status)) {
    return {worker.task, Ending::Kind::crashed,
            fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)))};
  }
  if (WEXITSTATUS(status) != 0 || worker.output.empty()) {
    return {worker.task, Ending::Kind::crashed, fmt::format("exit status {}", WEXITSTATUS(status))};
  }
  return {worker.task, Ending::Kind::returned, std::move(worker.output)};
}

std::size_t available_cores() {
  cpu_set_t allowed;
  const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                         : sysconf(_SC_NPROCESSORS_ONLN);
  return static_cast<std::size_t>(std::max(cores, 1L));
}

}  // namespace kinreal::batch
