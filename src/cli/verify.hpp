#pragma once

#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"

namespace kinreal::cli {

struct VerifyOptions {
  ModelArgument model;
  std::string result;
  bool json = false;
  std::string output;
};

ExitCode run(const VerifyOptions& options);

}  // namespace kinreal::cli
