#include "analysis/deficiency_one.hpp"

#include <map>
#include <set>

#include "algebra/elimination.hpp"
#include "network/graph.hpp"

namespace kinreal {
namespace {

std::size_t terminal_component_count(std::size_t complex_count, std::span<const Edge> edges) {
  const Partition components = strong_components(complex_count, edges);
  std::set<std::size_t> left;
  for (const auto& [source, target] : edges) {
    if (components.group_of[source] != components.group_of[target]) left.insert(components.group_of[source]);
  }
  return components.count - left.size();
}

}  // namespace

bool meets_deficiency_one_hypotheses(const Network& network, const Structure& structure) {
  if (structure.deficiency > structure.linkage_classes) return false;
  const std::vector<Edge> edges = edges_of(network);
  if (terminal_component_count(structure.complexes, edges) != structure.linkage_classes) return false;

  // With a copy of the species for each class, one elimination gives the deficiencies of all classes.
  const Partition classes = linkage_classes(structure.complexes, edges);
  const std::vector<std::size_t> forest = spanning_forest(structure.complexes, edges);
  const auto class_of = [&](std::size_t row) { return classes.group_of[edges[forest[row]].source]; };
  std::vector<RationalVector> vectors = spanning_vectors(network.complexes, edges);
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> columns;
  for (std::size_t row = 0; row < vectors.size(); ++row) {
    for (auto& entry : vectors[row]) {
      entry.index = columns.try_emplace({class_of(row), entry.index}, columns.size()).first->second;
    }
    normalize(vectors[row]);
  }
  const Elimination<Rational> matrix(std::move(vectors), columns.size());
  std::set<std::size_t> deficient;
  for (std::size_t row = 0; row < forest.size(); ++row) {
    if (matrix.is_dependent(row) && !deficient.insert(class_of(row)).second) return false;
  }
  return deficient.size() == structure.deficiency;
}

}  // namespace kinreal
