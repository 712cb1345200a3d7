#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"
#include "io/query_arguments.hpp"

namespace kinreal::cli {

struct EnumerateOptions {
  ModelArgument model;
  QueryArguments query;
  std::optional<std::size_t> limit;
  bool count = false;
  bool json = false;
  std::string output;
};

ExitCode run(const EnumerateOptions& options);

}  // namespace kinreal::cli
