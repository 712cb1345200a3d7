#include "batch/file_kind.hpp"

#include <algorithm>
#include <fstream>
#include <string>
#include <string_view>

#include "io/message.hpp"

namespace kinreal::batch {
namespace {

using Words = std::initializer_list<std::string_view>;

bool starts_with_any(std::string_view text, Words words) {
  return std::any_of(words.begin(), words.end(), [&](auto word) { return text.starts_with(word); });
}

bool ends_with_any(std::string_view text, Words words) {
  return std::any_of(words.begin(), words.end(), [&](auto word) { return text.ends_with(word); });
}

bool contains_any(std::string_view text, Words words) {
  return std::any_of(words.begin(), words.end(), [&](auto word) { return text.find(word) != text.npos; });
}

/// The start of a file after its comment lines, as its visible ASCII characters in lower case. That is the
/// same in each encoding and layout.
std::string opening_of(const std::filesystem::path& file) {
  std::string bytes(4096, '\0');
  std::ifstream(file, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  std::string opening;
  bool in_comment = false;
  for (const char c : bytes) {
    if (opening.empty() && (c == '#' || c == '/' || c == '\n')) in_comment = c != '\n';
    if (!in_comment && c > ' ' && c <= '~') opening += c;
  }
  return lower_case(opening);
}

bool opens_like_model(std::string_view opening) {
  if (opening.starts_with('<')) return contains_any(opening, {"<sbml", ":sbmlxmlns"});
  if (opening.starts_with('{'))
    return contains_any(opening, {R"("odes":{)", R"("reactions":[)", R"("y":[[)"});
  return starts_with_any(opening, {"beginparameters", "beginspecies", "substanceunits("});
}

}  // namespace

FileKind kind_of(const std::filesystem::path& file) {
  const std::string opening = opening_of(file);
  if (starts_with_any(opening, {R"({"file":)", R"({"format_version":1,"query":)", "file,name,status,"}) ||
      (opening.starts_with("<?xml") && contains_any(opening, {R"(?><testsuitesname="kinreal")"}))) {
    return FileKind::output;
  }
  const std::string name = lower_case(file.filename().string());
  if (ends_with_any(name, {".json", ".xml", ".sbml", ".net"})) return FileKind::model;
  // Copies that editors leave, and formats that open like a model without being one.
  if (ends_with_any(name, {"~", "#", ".bak", ".orig", ".bngl", ".jsonl", ".html"})) return FileKind::other;
  return opens_like_model(opening) ? FileKind::model : FileKind::other;
}

}  // namespace kinreal::batch
