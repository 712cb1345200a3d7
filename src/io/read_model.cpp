#include "io/read_model.hpp"

#include "base/monitor.hpp"
#include "io/bionetgen/reader.hpp"
#include "io/encoding.hpp"
#include "io/files.hpp"
#include "io/json_model/reader.hpp"
#include "io/message.hpp"
#include "io/sbml/reader.hpp"
#include "kinreal/error.hpp"

namespace kinreal {
namespace {

enum class Format { json, sbml, net, unknown };

/// Goes by the first character that is no space and in no # comment.
Format format_of(std::string_view text) {
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (code == '<') return Format::sbml;
    if (code == '{' || code == '[' || code == '/') return Format::json;
    if (code != '#' && !is_space(code)) break;
    text.remove_prefix(code == '#' ? std::min(text.find('\n'), text.size()) : size);
  }
  return text.find("begin") != std::string_view::npos ? Format::net : Format::unknown;
}

Model read_json(const JsonValue& root, const ReadOptions& options) {
  if (!root.is_object() || root.find("status") == nullptr) return read_json_model(root, options);
  if (!options.accept_result) {
    root.fail("this is a result, not a model. `kinreal convert --to reactions` takes its realization out.");
  }
  const JsonValue* realization = root.find("realization");
  if (realization == nullptr || realization->is_null()) {
    const JsonValue& status = root.at("status");
    status.fail("this result has no realization, since its status is " + in_quotes(status.string()) + '.');
  }
  Model model = read_json_model(*realization, options);
  if (root.find("scaling") != nullptr) {
    model.warnings.emplace_back(
        "This realization is in the rescaled species z of its result, x = scaling*z.");
  }
  return model;
}

/// `folder` is where the model's file lies, if it is one.
Model parse_in(std::string text, const std::string& file_name, const ReadOptions& options,
               const std::optional<std::filesystem::path>& folder) {
  const InStage stage(Stage::reading);
  text = decode_text(std::move(text), file_name);
  switch (format_of(text)) {
    case Format::json:
      return read_json(JsonDocument(std::move(text), file_name).root(), options);
    case Format::sbml:
      return read_sbml(text, file_name, options, folder);
    case Format::net:
      return read_net(text, file_name, options);
    case Format::unknown:
      break;
  }
  if (trimmed(text).starts_with("```")) {
    throw InputError(printable(file_name) + ": the model is inside a Markdown fence. Remove the ``` lines.");
  }
  throw InputError(printable(file_name) +
                   ": this is not a JSON model (which starts with {), SBML or a BioNetGen .net file.");
}

}  // namespace

Model parse_model(std::string text, const std::string& file_name, const ReadOptions& options) {
  return parse_in(std::move(text), file_name, options, std::nullopt);
}

Model read_model(const std::string& path, const ReadOptions& options) {
  // Standard input and pipes lie in no folder.
  std::error_code failure;
  std::optional<std::filesystem::path> folder;
  if (path != "-" && std::filesystem::is_regular_file(path, failure))
    folder = std::filesystem::path(path).parent_path();
  return parse_in(read_file(path), file_name_of(path), options, folder);
}

}  // namespace kinreal
