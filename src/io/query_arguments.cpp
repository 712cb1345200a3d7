#include "io/query_arguments.hpp"

#include <fmt/format.h>

#include "io/message.hpp"
#include "io/syntax/equation.hpp"
#include "kinreal/error.hpp"

namespace kinreal {
namespace {

std::vector<Equation> equations_of(std::string_view flag, const std::vector<std::string>& texts,
                                   const Model& model) {
  if (texts.empty()) return {};
  const NameTable species(model.species);
  std::vector<Equation> equations;
  for (const std::string& text : texts) {
    try {
      equations.push_back(parse_equation(text, species));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} {}: {}", flag, in_quotes(text), error.what()));
    }
  }
  return equations;
}

}  // namespace

Query general_query(const QueryArguments& arguments) {
  Query query{arguments.property, arguments.objective, arguments.complexes, arguments.conjugate,
              arguments.tolerance};
  if (const auto objectives = objectives_for(query.property, query.conjugate);
      !query.objective && !objectives.empty()) {
    query.objective = objectives.front();
  }
  if (const auto fault = fault_of(query)) throw InputError(*fault + '.');
  if (!arguments.presolve &&
      (query.conjugate || !(is_balance(query.property) || query.property == Property::any))) {
    throw InputError(
        "--no-presolve gives the paper's LP, which is for complex-balanced, detailed-balanced and any, "
        "without --conjugate. Leave it out.");
  }
  if (arguments.time_limit && !(*arguments.time_limit > 0))
    throw InputError("--time-limit must be a positive number of seconds.");
  return query;
}

Query query_for(const QueryArguments& arguments, const Model& model) {
  Query query = general_query(arguments);
  query.forbidden = equations_of("--forbid", arguments.forbid, model);
  query.required = equations_of("--require", arguments.require, model);
  return query;
}

}  // namespace kinreal
