#include "cli/analyze.hpp"

#include <filesystem>

#include "cli/watch.hpp"
#include "io/files.hpp"
#include "report/analysis_json.hpp"
#include "report/analysis_text.hpp"
#include "report/page.hpp"

namespace kinreal::cli {
namespace {

std::string rendered(const AnalyzeOptions& options, const Model& model, const Analysis& analysis) {
  const Monitor unlimited;
  if (options.form == AnalyzeOptions::Form::text) return report::analysis_text(model, analysis);
  if (options.form == AnalyzeOptions::Form::json) {
    return report::analysis_json(model, analysis, options.model.reading);
  }
  const std::filesystem::path path = file_name_of(options.model.path);
  report::Page page = report::report_page(model, analysis, path.filename().string());
  print_warnings(page.warnings);
  return std::move(page.html);
}

}  // namespace

ExitCode run(const AnalyzeOptions& options) {
  const double tolerance = general_query(options.query).tolerance;
  Watch watch(options.query.time_limit, [] { print_error(TimeLimitReached().what()); });
  const Model model = load_model(options.model);
  const Analysis analysis = analyze(model, tolerance);
  watch.stop();
  write_output(options.output, rendered(options, model, analysis));
  return analysis.is_complete() ? ExitCode::success : ExitCode::undecided;
}

}  // namespace kinreal::cli
