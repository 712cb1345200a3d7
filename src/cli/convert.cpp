#include "cli/convert.hpp"

#include <fmt/format.h>

#include "io/dot_writer.hpp"
#include "io/files.hpp"
#include "io/graphviz.hpp"
#include "io/json_model/writer.hpp"
#include "io/latex_writer.hpp"
#include "io/sbml/writer.hpp"
#include "kinreal/error.hpp"

namespace kinreal::cli {
namespace {

void require_kinetic(const Model& model) {
  const auto term = negative_cross_effect(model.odes);
  if (!term) return;
  const std::string& species = model.species[term->species];
  throw InputError(
      fmt::format("the ODEs are not kinetic, so no network has them: the term {} of d{}/dt consumes {} "
                  "without containing "
                  "it. --make-kinetic time-rescaling or lotka-volterra makes them kinetic.",
                  term_text(term->coefficient, term->monomial, model.species), species, species));
}

std::string text_of(const Model& model, Form form) {
  if (form == Form::odes) return odes_json(model);
  if (form == Form::latex) return model_latex(model);
  if (form == Form::sbml) return sbml_text(model);
  require_kinetic(model);
  if (form == Form::dot) return network_dot(initial_network(model), display_names(model), model.name);
  if (form == Form::svg) return model_svg(model);
  return form == Form::reactions ? reactions_json(model) : matrices_json(model);
}

}  // namespace

ExitCode run(const ConvertOptions& options) {
  Model model = load_model(options.model);
  std::string text;
  try {
    if (options.make_kinetic) {
      KineticForm kinetic = make_kinetic(model, *options.make_kinetic);
      print_note(kinetic.explanation);
      model = std::move(kinetic.model);
    }
    text = text_of(model, options.form);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file_name_of(options.model.path), error.what()));
  }
  write_output(options.output, text);
  return ExitCode::success;
}

}  // namespace kinreal::cli
