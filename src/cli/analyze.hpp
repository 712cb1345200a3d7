#pragma once

// `analyze` and `report`, which show the same analysis.

#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"
#include "io/query_arguments.hpp"

namespace kinreal::cli {

struct AnalyzeOptions {
  enum class Form { text, json, html };

  ModelArgument model;
  /// Only the tolerance and the time limit apply.
  QueryArguments query;
  Form form = Form::text;
  std::string output;
};

ExitCode run(const AnalyzeOptions& options);

}  // namespace kinreal::cli
