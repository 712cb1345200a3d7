#pragma once

#include <functional>

#include "cli/exit_code.hpp"

namespace kinreal::cli {

/// A command with its options, ready to run.
using Command = std::function<ExitCode()>;

/// For --help and --version, the command prints them. Throws InputError for bad usage.
Command parse_arguments(int argc, const char* const* argv);

}  // namespace kinreal::cli
