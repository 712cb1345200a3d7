#include "search/problem.hpp"

#include <numeric>

#include "network/graph.hpp"

namespace kinreal::search {

Part whole(const Problem& problem, Edges edges) {
  Part part{std::vector<std::size_t>(problem.complexes.size()), std::move(edges)};
  std::iota(part.complexes.begin(), part.complexes.end(), 0);
  return part;
}

std::span<const Edge> edges_from(const Edges& edges, std::size_t source) {
  const auto first = std::lower_bound(edges.begin(), edges.end(), Edge{source, 0});
  return {first, std::lower_bound(first, edges.end(), Edge{source + 1, 0})};
}

std::optional<std::size_t> index_of(const Edges& edges, const Edge& edge) {
  const auto at = std::lower_bound(edges.begin(), edges.end(), edge);
  if (at == edges.end() || *at != edge) return std::nullopt;
  return static_cast<std::size_t>(at - edges.begin());
}

Edges without(const Edges& edges, const Edges& removed) {
  Edges rest;
  std::set_difference(edges.begin(), edges.end(), removed.begin(), removed.end(), std::back_inserter(rest));
  return rest;
}

Edges common(const Edges& a, const Edges& b) {
  Edges both;
  std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

Edges support_of(std::span<const Reaction> reactions) {
  Edges edges;
  for (const Reaction& reaction : reactions) edges.push_back({reaction.source, reaction.target});
  std::sort(edges.begin(), edges.end());
  return edges;
}

std::vector<Part> split_into_classes(const Problem& problem, const Edges& edges) {
  const Partition classes = linkage_classes(problem.complexes.size(), edges);
  std::vector<Part> parts(classes.count);
  for (const Edge& edge : edges) {
    Part& part = parts[classes.group_of[edge.source]];
    if (part.complexes.empty() || part.complexes.back() != edge.source) part.complexes.push_back(edge.source);
    part.edges.push_back(edge);
  }
  std::erase_if(parts, [](const Part& part) { return part.edges.empty(); });
  return parts;
}

std::vector<Part> split_by_source(const Edges& edges) {
  std::vector<Part> parts;
  for (const Edge& edge : edges) {
    if (parts.empty() || parts.back().complexes.front() != edge.source) parts.push_back({{edge.source}});
    parts.back().edges.push_back(edge);
  }
  return parts;
}

Network network_of(const Problem& problem, std::vector<Reaction> reactions) {
  Network network{{}, std::move(reactions)};
  std::vector<std::optional<std::size_t>> numbers(problem.complexes.size());
  const auto renumber = [&](std::size_t& complex) {
    if (!numbers[complex]) numbers[complex] = network.complexes.add(problem.complexes[complex]);
    complex = *numbers[complex];
  };
  for (Reaction& reaction : network.reactions) {
    renumber(reaction.source);
    renumber(reaction.target);
  }
  return network;
}

}  // namespace kinreal::search
