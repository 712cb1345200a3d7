#include "io/dot_writer.hpp"

#include <fmt/format.h>
#include <unordered_map>

#include "io/message.hpp"

namespace kinreal {

std::string dot_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
    if (c == '&') result += "amp;";  // Graphviz resolves entities in labels.
  }
  return result + '"';
}

SpeciesNames display_names(const Model& model) {
  std::unordered_map<std::string_view, std::size_t> uses;
  for (std::size_t i = 0; i < model.labels.size(); ++i) {
    ++uses[model.species[i]];
    ++uses[model.labels[i]];
  }
  SpeciesNames names = model.species;
  for (std::size_t i = 0; i < model.labels.size(); ++i) {
    if (!model.labels[i].empty() && uses[model.labels[i]] == 1) names[i] = model.labels[i];
  }
  return names;
}

std::string network_dot(const Network& network, const SpeciesNames& species, std::string_view title) {
  std::string dot = fmt::format(
      "digraph {} {{\n"
      "  rankdir=LR;\n"
      "  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n"
      "  edge [fontname=\"Helvetica\", fontsize=10];\n",
      dot_string(title.empty() ? "network" : title));
  for (std::size_t i = 0; i < network.complexes.size(); ++i) {
    dot += fmt::format("  c{} [label={}];\n", i, dot_string(complex_text(network.complexes[i], species)));
  }
  for (const auto& [source, target, rate] : network.reactions) {
    dot += fmt::format("  c{} -> c{} [label=\"{}\"];\n", source, target, to_decimal(rate, 6));
  }
  return dot + "}\n";
}

}  // namespace kinreal
