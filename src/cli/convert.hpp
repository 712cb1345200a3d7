#pragma once

#include <optional>
#include <string>

#include "cli/console.hpp"
#include "cli/exit_code.hpp"
#include "network/make_kinetic.hpp"

namespace kinreal::cli {

enum class Form { odes, reactions, matrices, sbml, latex, dot, svg };

struct ConvertOptions {
  ModelArgument model = {.reading = {.accept_result = true}};
  Form form = Form::odes;
  std::optional<Remedy> make_kinetic;
  std::string output;
};

ExitCode run(const ConvertOptions& options);

}  // namespace kinreal::cli
