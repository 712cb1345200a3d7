#include "formats/typed_reactions.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <unordered_map>

#include "base/message.hpp"
#include "formats/reaction_collector.hpp"
#include "network/notation.hpp"

namespace kinreal {
namespace {

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

Rational rate_of(const Formula& formula, const Complex& source, Scope& scope, PendingSums& sums) {
  Rational rate = scope.constant(formula, rate_has_species);
  if (rate.sign() < 0) formula.fail(rate_is_negative);
  try {
    sums.note(source, rate);
  } catch (const ExpressionError& error) {
    formula.fail(error.what());
  }
  return rate;
}

}  // namespace

std::vector<std::string> directions_of(const TypedReaction& reaction,
                                       const std::vector<std::string>& species) {
  const std::string source = complex_text(reaction.source, species);
  const std::string target = complex_text(reaction.products, species);
  std::vector<std::string> equations = {source + " -> " + target};
  if (reaction.reversible) equations.push_back(target + " -> " + source);
  return equations;
}

void fill_from_reactions(std::vector<StatedReaction> reactions, Scope& scope, Model& model,
                         const std::function<std::size_t(std::size_t)>& line_of) {
  ReactionCollector collector(model.species.size());
  PendingSums sums(scope.expansion());
  for (std::size_t i = 0; i < reactions.size(); ++i) {
    TypedReaction& reaction = reactions[i].reaction;
    Rational constant = rate_of(reactions[i].rate.value(), reaction.source, scope, sums);
    if (auto target = whole_complex(reaction.products); target && reaction.reversible) {
      Rational reverse = rate_of(reactions[i].reverse_rate.value(), *target, scope, sums);
      collector.add_reaction(reaction.source, *target, std::move(constant));
      collector.add_reaction(std::move(*target), std::move(reaction.source), std::move(reverse));
    } else if (target) {
      collector.add_reaction(std::move(reaction.source), std::move(*target), std::move(constant));
    } else if (constant.is_zero()) {
      collector.note_zero_rate(in_quotes(reactions[i].equation.text));
    } else {
      if (collector.is_mass_action()) {
        model.warnings.push_back(fmt::format(
            "The reaction on line {} has a fractional product, so the model is taken as its ODEs.",
            line_of(i)));
      }
      collector.add_flow(reaction.source, constant,
                         add_scaled(reaction.products, Rational(-1), reaction.source));
    }
  }
  std::move(collector).fill(model);
}

void add_reactions(const std::vector<StatedReaction>& reactions, Scope& scope,
                   const std::vector<std::string>& species, SchemeBuilder& builder) {
  std::size_t position = 0;
  for (const StatedReaction& stated : reactions) {
    const TypedReaction& reaction = stated.reaction;
    const std::vector<std::string> equations = directions_of(reaction, species);
    Expansion& math = scope.expansion();
    bool lacks_direction = false;
    const auto rate = [&] {
      Polynomial net = mass_action(builder.rate_constant(stated.rate, scope, equations[0], position),
                                   reaction.source, math);
      if (!reaction.reversible) return net;
      const Polynomial back = builder.rate_constant(stated.reverse_rate, scope, equations[1], position + 1);
      lacks_direction = net.terms().empty() || back.terms().empty();
      math.add(net, mass_action(back, whole_complex(reaction.products).value(), math), -1);
      return net;
    };
    try {
      Scheme::Step& step = builder.add_reaction(
          {std::string(stated.name), as_rationals(reaction.source), reaction.products, reaction.reversible},
          rate);
      if (lacks_direction && step.reactants != step.products) step.has_zero_term = true;
    } catch (const ExpressionError& error) {
      stated.equation.fail(error.what());
    }
    position += equations.size();
  }
}

Odes odes_from(const std::vector<Formula>& equations, Scope& scope) {
  OdesBuilder builder(equations.size());
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (auto& [monomial, coefficient] : scope.terms(equations[i]))
      builder.add(i, std::move(monomial), std::move(coefficient));
  }
  return std::move(builder).build();
}

void add_odes(const std::vector<Formula>& equations, Scope& scope, SchemeBuilder& builder) {
  for (std::size_t i = 0; i < equations.size(); ++i)
    builder.add_rule({{i, 1}}, [&] { return scope.polynomial(equations[i]); });
}

void set_parameters(Scope& scope, std::vector<std::string> parameters, const ReadOptions& options,
                    const std::string& file_name, const std::function<Outline()>& outline) {
  const std::size_t defined = parameters.size();
  const bool wants_all = scope.expansion().keeps_parameters();
  NameTable wanted;
  for (const auto& setting : options.parameters) {
    if (!scope.names().find(setting.first)) wanted.add(setting.first);
  }
  if (wants_all || wanted.size() > 0) {
    for (std::string& name : outline().missing_values()) {
      if (scope.names().find(name)) continue;
      if (wants_all || wanted.find(name)) scope.declare(name);
      parameters.push_back(std::move(name));
    }
  }
  scope.override_parameters(options.parameters, parameters, file_name);
  for (std::size_t p = 0; p < defined; ++p) {
    if (!wants_all && scope.has_definition(parameters[p])) scope.check(parameters[p]);
  }
}

void warn_of_doubtful_species(const std::vector<std::string>& species, std::vector<std::string>& warnings) {
  std::unordered_map<std::string, const std::string*> spellings;
  bool has_warned_of_case = false;
  for (const std::string& name : species) {
    const auto [first, is_new] = spellings.try_emplace(lower_case(name), &name);
    if (!is_new && !std::exchange(has_warned_of_case, true)) {
      warnings.push_back(fmt::format("{} and {} differ only in letter case, and are read as two species.",
                                     in_quotes(*first->second), in_quotes(name)));
    }
    // Some tools write the empty complex as a word, which here would be a species that piles up.
    const std::string& word = first->first;
    if (word == "null" || word == "none" || word == "nothing" || word == "empty" || word == "emptyset") {
      warnings.push_back(
          fmt::format("{} is read as a species. Write 0 for the empty complex, or list it under \"species\".",
                      in_quotes(name)));
    }
  }
}

std::string_view species_of_derivative(std::string_view text) {
  std::string_view name = trimmed(text);
  take_suffix(name, "(t)");
  std::string_view quotient = name;
  if (take_suffix(quotient, "dt") && take_suffix(quotient, "/") && take_prefix(quotient, "d")) {
    name = quotient;
    take_suffix(name, "(t)");
  } else if (!take_prefix(name, "d/dt")) {
    for (const std::string_view prime : {"'", "′", "’"}) {
      if (take_suffix(name, prime)) break;
    }
  }
  for (const std::string_view brackets : {"()", "[]"}) {
    if (name.starts_with(brackets[0]) && name.ends_with(brackets[1])) name = name.substr(1, name.size() - 2);
  }
  return name;
}

}  // namespace kinreal
