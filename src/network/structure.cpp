#include "network/structure.hpp"

#include "algebra/elimination.hpp"
#include "network/graph.hpp"

namespace kinreal {
namespace {

/// A vector with a single entry settles its species. Algorithm 1 makes no others, so they are counted
/// without elimination.
std::size_t rank_of(const Network& network, std::span<const std::size_t> forest, std::size_t species_count) {
  std::vector<bool> settled(species_count);
  std::vector<RationalVector> rows;
  for (const std::size_t e : forest) {
    const Reaction& reaction = network.reactions[e];
    const Sparse<long> change =
        difference(network.complexes[reaction.target], network.complexes[reaction.source]);
    if (change.size() == 1) {
      settled[change.front().index] = true;
    } else {
      rows.push_back(scaled(change, 1));
    }
  }
  for (RationalVector& row : rows) {
    std::erase_if(row, [&](const Entry<Rational>& entry) { return settled[entry.index]; });
  }
  return static_cast<std::size_t>(std::count(settled.begin(), settled.end(), true)) +
         Elimination<Rational>(std::move(rows), species_count).rank();
}

}  // namespace

std::vector<RationalVector> spanning_vectors(const ComplexSet& complexes, std::span<const Edge> edges) {
  std::vector<RationalVector> vectors;
  for (const std::size_t e : spanning_forest(complexes.size(), edges)) {
    vectors.push_back(scaled(difference(complexes[edges[e].target], complexes[edges[e].source]), 1));
  }
  return vectors;
}

Structure structure_of(const Network& network, std::size_t species_count) {
  const std::vector<Edge> edges = edges_of(network);
  Structure structure;
  structure.complexes = network.complexes.size();
  structure.reactions = edges.size();
  const std::vector<std::size_t> forest = spanning_forest(structure.complexes, edges);
  structure.linkage_classes = structure.complexes - forest.size();
  structure.rank = rank_of(network, forest, species_count);
  structure.deficiency = forest.size() - structure.rank;
  structure.weakly_reversible = is_weakly_reversible(structure.complexes, edges);
  structure.reversible = structure.weakly_reversible && is_reversible(edges);
  return structure;
}

}  // namespace kinreal
