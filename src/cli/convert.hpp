#pragma once

#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"

namespace kinreal::cli {

enum class Form { odes, reactions, matrices, sbml };

struct ConvertOptions {
  ModelArgument model = {.reading = {.accept_result = true}};
  Form form = Form::odes;
  std::string output;
};

ExitCode run(const ConvertOptions& options);

}  // namespace kinreal::cli
