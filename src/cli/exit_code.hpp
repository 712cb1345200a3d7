#pragma once

namespace kinreal::cli {

enum class ExitCode {
  success = 0,    ///< found; verified; nothing changed
  negative = 1,   ///< none exists; verification failed; a result differs from the baseline
  bad_input = 2,  ///< or bad usage, or output that cannot be written
  undecided = 3
};

}  // namespace kinreal::cli
