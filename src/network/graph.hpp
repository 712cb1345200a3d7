#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "network/network.hpp"

namespace kinreal {

/// A division of the nodes 0, 1, … into the groups 0, 1, ….
struct Partition {
  std::size_t count = 0;
  std::vector<std::size_t> group_of;
};

/// The edges of a graph, looked up by one of their ends.
class Adjacency {
 public:
  /// `end` is &Edge::source or &Edge::target.
  Adjacency(std::size_t node_count, std::span<const Edge> edges, std::size_t Edge::*end);
  /// The positions, in rising order, of the edges that have this end.
  std::span<const std::size_t> operator[](std::size_t node) const {
    return std::span(positions_).subspan(first_[node], first_[node + 1] - first_[node]);
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<std::size_t> positions_;
};

/// The connected components, numbered by their first node.
Partition linkage_classes(std::size_t node_count, std::span<const Edge> edges);

/// The strongly connected components. No edge leads to a component with a higher number.
Partition strong_components(std::size_t node_count, std::span<const Edge> edges);

/// The positions of edges that connect each linkage class without closing a circuit.
std::vector<std::size_t> spanning_forest(std::size_t node_count, std::span<const Edge> edges);

bool is_reversible(std::vector<Edge> edges);

/// Whether every edge lies on a cycle.
bool is_weakly_reversible(std::size_t node_count, std::span<const Edge> edges);

}  // namespace kinreal
