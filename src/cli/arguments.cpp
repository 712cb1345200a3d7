#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>
#include <filesystem>
#include <memory>
#include <sstream>

#include "certificate/names.hpp"
#include "cli/analyze.hpp"
#include "cli/batch.hpp"
#include "cli/convert.hpp"
#include "cli/enumerate.hpp"
#include "cli/find.hpp"
#include "cli/verify.hpp"
#include "io/message.hpp"
#include "kinreal/error.hpp"

namespace kinreal::cli {
namespace {

/// A subcommand, and the options that parsing fills in for it.
template <class Options>
struct Subcommand {
  CLI::App& app;
  Options& options;
};

void refuse_overwriting_input(const CLI::App& command) {
  const auto paths = [&](const char* name) {
    const CLI::Option* option = command.get_option_no_throw(name);
    return option != nullptr ? option->results() : std::vector<std::string>();
  };
  for (const auto& [input, output] :
       {std::pair("MODEL", "--output"), {"MODEL", "--write-lp"}, {"RESULT", "--output"}}) {
    std::error_code missing;
    if (paths(input).empty() || paths(output).empty()) continue;
    const std::string read = paths(input).front();
    if (std::filesystem::is_regular_file(read, missing) &&
        std::filesystem::equivalent(read, paths(output).back(), missing)) {
      throw InputError(fmt::format("{}: {} would replace this input. Write to another file.", read, output));
    }
  }
}

/// Adds a subcommand that, if it is chosen, sets `chosen` to `run(options)`.
template <class Options>
Subcommand<Options> add_command(CLI::App& app, Command& chosen, const std::string& name,
                                const std::string& description, const std::string& examples) {
  const auto options = std::make_shared<Options>();
  CLI::App* command = app.add_subcommand(name, description)->footer("Examples:\n" + examples);
  command->callback([&chosen, options, command] {
    refuse_overwriting_input(*command);
    chosen = [options] { return run(*options); };
  });
  return {*command, *options};
}

/// An option that takes one of a few words, and sets `target` to that word's value.
template <class Value, class Target>
CLI::Option* add_choice(CLI::App& app, const std::string& flag, Target& target,
                        const std::vector<std::pair<std::string, Value>>& choices,
                        const std::string& description) {
  std::vector<std::string> words;
  for (const auto& choice : choices) words.push_back(choice.first);
  const auto choose = [&target, flag, choices, words](const std::string& word) {
    const auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) {
      throw InputError(fmt::format("{} cannot be {}. Choose from {}.{}", flag, in_quotes(word),
                                   fmt::join(words, ", "), did_you_mean(word, words)));
    }
    target = choices[static_cast<std::size_t>(found - words.begin())].second;
  };
  return app.add_option_function<std::string>(flag, choose, description)
      ->type_name(fmt::format("{}", fmt::join(words, "|")));
}

void add_reading_options(CLI::App& app, ReadOptions& reading) {
  const auto set = [&reading](const std::vector<std::string>& settings) {
    for (const std::string_view setting : settings) {
      const std::size_t equals = setting.find('=');
      if (equals == std::string_view::npos) {
        throw InputError(
            fmt::format("--set needs NAME=VALUE, such as k1=0.5, but got {}.", in_quotes(setting)));
      }
      reading.parameters.emplace_back(trimmed(setting.substr(0, equals)),
                                      trimmed(setting.substr(equals + 1)));
    }
  };
  app.add_option_function<std::vector<std::string>>("--set", set, "Override a parameter; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  app.add_flag("--ignore-events", reading.ignore_events, "Read an SBML model as if it had no events");
}

void add_model(CLI::App& app, ModelArgument& model) {
  app.add_option("MODEL", model.path, "A JSON, SBML or BioNetGen .net file, or - for standard input")
      ->type_name("")
      ->required();
  add_reading_options(app, model.reading);
}

CLI::Option* add_output(CLI::App& app, std::string& path) {
  return app.add_option("-o,--output", path, "Write to this file instead of standard output")
      ->type_name("FILE");
}

template <class Enum>
std::vector<std::pair<std::string, Enum>> all_choices() {
  std::vector<std::pair<std::string, Enum>> choices;
  for (const std::string_view name : names_of<Enum>)
    choices.emplace_back(name, static_cast<Enum>(choices.size()));
  return choices;
}

void add_tolerance_and_time_limit(CLI::App& app, QueryArguments& query) {
  app.add_option("--tolerance", query.tolerance,
                 "The relative error in the rate constants to forgive as rounding (default: 1e-9)")
      ->type_name("T");
  app.add_option_function<double>(
         "--time-limit", [&query](double seconds) { query.time_limit = seconds; },
         "Give up as undecided after this long")
      ->type_name("SECONDS");
}

/// The options that say which realizations count.
void add_kind_options(CLI::App& app, QueryArguments& query) {
  add_choice(app, "--property", query.property, all_choices<Property>(),
             "What the realization must be (default: complex-balanced)");
  add_choice(app, "--complexes", query.complexes, all_choices<Complexes>(),
             "Use the complexes of the model's network (default), or only the monomials of its ODEs");
  app.add_option("--forbid", query.forbid,
                 "A reaction, such as \"A -> B\", that must not be used; may be repeated")
      ->type_name("REACTION")
      ->allow_extra_args(false);
  app.add_option("--require", query.require, "A reaction that must be used; may be repeated")
      ->type_name("REACTION")
      ->allow_extra_args(false);
  add_tolerance_and_time_limit(app, query);
}

void add_query_options(CLI::App& app, QueryArguments& query) {
  add_kind_options(app, query);
  add_choice(app, "--objective", query.objective, all_choices<Objective>(),
             "The least or greatest sum of rates, the most or fewest reactions, or the fewest complexes\n"
             "(default: min-l1; dense for the reversible properties and with --conjugate)");
  app.add_flag("--conjugate", query.conjugate, "Allow a positive rescaling of each species");
  app.add_flag_callback(
      "--no-presolve", [&query] { query.presolve = false; },
      "Solve the full LP, over all pairs of complexes");
}

void add_find(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<FindOptions>(
      app, chosen, "find", "Find a realization with a property, or prove that there is none",
      "  kinreal find model.json\n"
      "  kinreal find model.xml --property detailed-balanced --json -o result.json\n"
      "  kinreal find model.net --property weakly-reversible --objective sparse --time-limit 60\n"
      "  kinreal find model.json --forbid \"A -> B\" --expect none");
  add_model(command, options.model);
  add_query_options(command, options.query);
  add_choice<Status>(command, "--expect", options.expected,
                     {{"found", Status::found}, {"none", Status::none}},
                     "Exit with 0 for this verdict, and with 1 for the other");
  command.add_option("--write-lp", options.lp_file, "Save the linear program, in CPLEX LP format")
      ->type_name("FILE");
  command.add_flag("--stats", options.stats,
                   "Print the time by stage and the size of the problem to standard error");
  command.add_flag("--json", options.json, "Print JSON, with exact rates and the certificate");
  add_output(command, options.output);
}

void add_analyze(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<AnalyzeOptions>(
      app, chosen, "analyze", "Describe a model, the kinds of realization it has, and what follows",
      "  kinreal analyze model.xml\n"
      "  kinreal analyze model.net --json --time-limit 60 -o analysis.json");
  add_model(command, options.model);
  add_tolerance_and_time_limit(command, options.query);
  command.add_flag_callback(
      "--json", [&form = options.form] { form = AnalyzeOptions::Form::json; }, "Print JSON");
  add_output(command, options.output);
}

void add_report(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<AnalyzeOptions>(
      app, chosen, "report", "Write the analysis as one self-contained page, with graphs and plots",
      "  kinreal report model.xml -o page.html");
  options.form = AnalyzeOptions::Form::html;
  add_model(command, options.model);
  add_tolerance_and_time_limit(command, options.query);
  add_output(command, options.output);
}

void add_verify(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<VerifyOptions>(
      app, chosen, "verify", "Check a saved result against its model, without solving anything",
      "  kinreal verify model.json result.json\n"
      "  kinreal find model.json --json | kinreal verify model.json -");
  add_model(command, options.model);
  command.add_option("RESULT", options.result, "The output of find --json, or - for standard input")
      ->type_name("")
      ->required();
  command.add_flag("--json", options.json, "Print JSON");
  add_output(command, options.output);
}

void add_enumerate(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<EnumerateOptions>(
      app, chosen, "enumerate", "Print every reaction graph that realizes a model, one a line",
      "  kinreal enumerate model.json --property detailed-balanced\n"
      "  kinreal enumerate model.json --property any --count\n"
      "  kinreal enumerate model.json --property weakly-reversible --limit 100 --json");
  add_model(command, options.model);
  add_kind_options(command, options.query);
  const auto set_limit = [&limit = options.limit](long count) {
    if (count < 1) throw InputError("--limit must be at least 1.");
    limit = static_cast<std::size_t>(count);
  };
  command.add_option_function<long>("--limit", set_limit, "Stop after this many graphs")->type_name("N");
  command.add_flag("--count", options.count, "Print only the number of graphs");
  command.add_flag("--json", options.json, "Print a JSON result on each line");
  add_output(command, options.output);
}

void add_convert(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<ConvertOptions>(
      app, chosen, "convert", "Write a model, or the realization in a saved result, in another form",
      "  kinreal convert model.xml --to odes\n"
      "  kinreal convert result.json --to reactions -o network.json\n"
      "  kinreal convert network.json --to svg -o network.svg\n"
      "  kinreal convert lorenz.json --make-kinetic time-rescaling");
  add_model(command, options.model);
  add_choice<Form>(command, "--to", options.form,
                   {{"odes", Form::odes},
                    {"reactions", Form::reactions},
                    {"matrices", Form::matrices},
                    {"sbml", Form::sbml},
                    {"latex", Form::latex},
                    {"dot", Form::dot},
                    {"svg", Form::svg}},
                   "The form to write (default: odes); the first three are JSON models");
  add_choice<Remedy>(command, "--make-kinetic", options.make_kinetic,
                     {{"time-rescaling", Remedy::time_rescaling}, {"lotka-volterra", Remedy::lotka_volterra}},
                     "First remove negative cross-effects; holds for positive states");
  add_output(command, options.output);
}

/// An option whose value a function of ours reads.
template <class Target, class Value>
CLI::Option* add_parsed(CLI::App& app, const std::string& flag, Target& target,
                        Value (*parse)(std::string_view), const std::string& description) {
  return app.add_option_function<std::string>(
      flag, [&target, parse](const std::string& text) { target = parse(text); }, description);
}

void add_batch(CLI::App& app, Command& chosen) {
  const auto [command, options] = add_command<BatchOptions>(
      app, chosen, "batch", "Run find over folders of models, and compare with a baseline",
      "  kinreal batch models -o results.jsonl --time-limit 60 --csv results.csv\n"
      "  kinreal batch models -o part-3.jsonl --shard 3/16 --resume\n"
      "  kinreal batch models --baseline baseline.jsonl --update-baseline\n"
      "  kinreal batch models --baseline baseline.jsonl --junit junit.xml\n\n"
      "Exit status: 0 each model has a verdict, 2 one cannot be read, 3 one is undecided.\n"
      "With --baseline: 0 nothing differs, 1 a model changed, is new or is gone.");
  command.add_option("PATH", options.selection.paths, "Models, and folders to search for them")
      ->type_name("")
      ->required();
  add_reading_options(command, options.job.reading);
  add_query_options(command, options.job.query);
  add_parsed(command, "--memory-limit", options.job.memory_limit, parse_memory_limit,
             "Give up on a model that needs more, such as 500M or 2G")
      ->type_name("SIZE");
  add_parsed(command, "-j,--jobs", options.jobs, parse_jobs,
             "Solve this many models at a time (default: the cores)")
      ->type_name("N");
  add_parsed(command, "--shard", options.selection.shard, parse_shard, "Do only part I of N, counted from 1")
      ->type_name("I/N");
  command
      .add_option("--root", options.selection.root,
                  "Name the models from this folder (default: the deepest that holds every PATH)")
      ->type_name("FOLDER");
  add_output(command, options.output);
  command.add_flag("--resume", options.resume,
                   "Solve only what is missing from the file of -o, or has changed");
  command.add_option("--baseline", options.baseline, "Name each answer that differs from those in this file")
      ->type_name("FILE");
  command.add_flag("--update-baseline", options.update_baseline, "Rewrite the baseline with the new answers");
  command.add_flag("--json", options.json, "Print the JSON line of each model even with --baseline");
  command.add_option("--csv", options.csv, "Also write a table for spreadsheets")->type_name("FILE");
  command.add_option("--html", options.html, "Also write the table as a web page")->type_name("FILE");
  command.add_option("--junit", options.junit, "Also write JUnit XML for a CI server")->type_name("FILE");
}

[[noreturn]] void refuse_usage(const CLI::App& app, const CLI::ParseError& error) {
  if (const auto chosen = app.get_subcommands(); !chosen.empty()) {
    throw InputError(fmt::format("{}\nSee `kinreal {} --help`.", error.what(), chosen[0]->get_name()));
  }
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  const std::vector<std::string> words = app.remaining();
  const std::string fault = words.empty()
                                ? "a command is missing."
                                : in_quotes(words[0]) + " is not a command." + did_you_mean(words[0], names);
  throw InputError(
      fmt::format("{}\nThe commands are {}. See `kinreal --help`.", fault, fmt::join(names, ", ")));
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv) {
  CLI::App app(KINREAL_DESCRIPTION, "kinreal");
  app.set_version_flag("--version", "kinreal " KINREAL_VERSION);
  app.require_subcommand(1);
  Command chosen;
  add_find(app, chosen);
  add_analyze(app, chosen);
  add_verify(app, chosen);
  add_enumerate(app, chosen);
  add_convert(app, chosen);
  add_report(app, chosen);
  add_batch(app, chosen);
  app.footer(
      "Examples:\n"
      "  kinreal find model.json\n"
      "  kinreal find model.xml --property detailed-balanced --json -o result.json\n"
      "  kinreal verify model.xml result.json\n"
      "  kinreal convert model.xml --to odes\n\n"
      "Exit status: 0 found or verified, 1 none exists or a check failed, 2 bad input, 3 undecided.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    return [page = text.str()] {
      write_output("", page);
      return ExitCode::success;
    };
  } catch (const CLI::ParseError& error) {
    refuse_usage(app, error);
  }
  return chosen;
}

}  // namespace kinreal::cli
