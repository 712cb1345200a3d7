#include "cli/enumerate.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "cli/watch.hpp"
#include "io/message.hpp"
#include "io/result_text.hpp"
#include "io/result_writer.hpp"
#include "network/notation.hpp"
#include "search/find.hpp"

namespace kinreal::cli {
namespace {

std::string line_of(const Model& model, const Network& network) {
  std::vector<std::string> reactions;
  for (const auto& [source, target, rate] : network.reactions) {
    reactions.push_back(fmt::format(
        "{} [{}]", equation_text(network.complexes[source], network.complexes[target], model.species),
        rate.bits() < 40 ? rate.to_string() : '~' + to_decimal(rate, 6)));
  }
  return reactions.empty() ? "no reactions\n"
                           : printable(fmt::format("{}", fmt::join(reactions, "; "))) + '\n';
}

ExitCode print_count(const EnumerateOptions& options, const Model& model, const Query& query, Watch& watch) {
  const auto outcome = count_graphs(model, query, options.limit);
  watch.stop();
  if (const auto* undecided = std::get_if<Result>(&outcome)) {
    print_note(message_of(model, *undecided));
    return ExitCode::undecided;
  }
  // A bare number is both text and JSON.
  const auto& count = std::get<Rational>(outcome);
  write_output(options.output, count.to_string() + '\n');
  if (options.limit && count == Rational::from_count(*options.limit))
    print_note("counting stopped at --limit; there may be more graphs.");
  return count.is_zero() ? ExitCode::negative : ExitCode::success;
}

}  // namespace

ExitCode run(const EnumerateOptions& options) {
  general_query(options.query);
  const bool streams = options.output.empty() || options.output == "-";
  // A file is replaced in one step, so its lines wait here.
  std::string held;
  const auto report_overrun = [&] {
    if (!held.empty()) write_output(options.output, held);
    print_note("Undecided: the time limit was reached.");
  };
  Watch watch(options.query.time_limit, report_overrun,
              options.count || !streams || isatty(STDOUT_FILENO) == 0);
  const Model model = load_model(options.model);
  const Query query = query_for(options.query, model);
  if (options.count) return print_count(options, model, query, watch);

  std::size_t printed = 0;
  const std::optional<Result> end = enumerate(model, query, [&](const Result& result) {
    const std::string line =
        options.json ? result_json(model, result, options.model.reading, JsonWriter::Layout::one_line)
                     : line_of(model, *result.realization);
    const auto lock = watch.hold();
    if (streams) {
      write_output("", line);
    } else {
      held += line;
    }
    return ++printed != options.limit;
  });
  watch.stop();
  if (!streams) write_output(options.output, held);
  if (!end) return ExitCode::success;
  print_note(message_of(model, *end) + (printed > 0 ? " The list is not complete." : ""));
  return end->status == Status::none ? ExitCode::negative : ExitCode::undecided;
}

}  // namespace kinreal::cli
