#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string_view>
#include <thread>

namespace kinreal {

/// The number of cores that this process may use: those that it may run on, within its container's CPU quota.
std::size_t available_cores();

/// The tightest quota, in cores and rounded up, of the control groups that `listing` names as
/// /proc/self/cgroup does, and of their parents. `mount` is where the groups are mounted.
std::optional<std::size_t> cpu_quota(std::string_view listing, const std::filesystem::path& mount);

/// Linux often queues a new thread behind its parent for a millisecond or more, while other cores are idle.
/// This starts it on one of those, and leaves it free to move again.
void move_to_another_core(std::jthread& thread);

}  // namespace kinreal
