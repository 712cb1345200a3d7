#pragma once

#include <optional>
#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"
#include "io/query_arguments.hpp"

namespace kinreal::cli {

struct FindOptions {
  ModelArgument model;
  QueryArguments query;
  bool json = false;
  bool stats = false;
  /// `found` or `none`: exit with 0 for this verdict and with 1 for the other.
  std::optional<Status> expected;
  std::string lp_file;
  std::string output;
};

ExitCode run(const FindOptions& options);

}  // namespace kinreal::cli
