#pragma once

#include <cstddef>
#include <functional>

namespace kinreal {

/// Runs tasks 0 to count − 1 and waits for them: on several cores if `is_large`, and otherwise in order. Task
/// 0 stays on the calling thread. The others keep its time limit, but no other state of the thread. Of the
/// exceptions that they throw, that of the lowest task is passed on, so no outcome depends on the cores.
/// After one has thrown, no further task starts. With more tasks than cores, the tasks of a task run in
/// order.
void run_tasks(std::size_t count, bool is_large, const std::function<void(std::size_t)>& task);

/// Whether tasks can run side by side.
bool has_further_cores();

/// For a process whose siblings already use the other cores. Call it before any thread starts.
void keep_to_one_core();

}  // namespace kinreal
