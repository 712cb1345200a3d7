#include "algebra/exact_tasks.hpp"

#include <algorithm>

#include "algebra/real.hpp"
#include "base/parallel.hpp"

namespace kinreal {

void run_exact_tasks(std::size_t count, std::size_t per_thread,
                     const std::function<void(std::size_t)>& task) {
  const std::size_t shares = std::max<std::size_t>(1, count / std::max<std::size_t>(1, per_thread));
  const long bits = Precision::bits();
  run_tasks(shares, true, [&](std::size_t share) {
    free_caches_at_thread_end();
    const Precision precision(bits);
    for (std::size_t i = share * count / shares; i < (share + 1) * count / shares; ++i) task(i);
  });
}

void run_beside(bool is_large, const std::function<void()>& aside, const std::function<void()>& work) {
  if (is_large && has_further_cores())
    return run_exact_tasks(2, 1, [&](std::size_t task) { task == 0 ? work() : aside(); });
  aside();
  work();
}

}  // namespace kinreal
