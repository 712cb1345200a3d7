#include "network/graph.hpp"

#include <limits>
#include <numeric>

namespace kinreal {
namespace {

constexpr std::size_t unset = std::numeric_limits<std::size_t>::max();

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  /// The first node of the set.
  std::size_t root(std::size_t node) {
    while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
    return node;
  }

  /// Whether the ends were apart.
  bool join(const Edge& edge) {
    const std::size_t a = root(edge.source);
    const std::size_t b = root(edge.target);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<std::size_t> parent_;
};

}  // namespace

Adjacency::Adjacency(std::size_t node_count, std::span<const Edge> edges, std::size_t Edge::*end)
    : first_(node_count + 1), positions_(edges.size()) {
  for (const Edge& edge : edges) ++first_[edge.*end];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (std::size_t e = edges.size(); e-- > 0;) positions_[--first_[edges[e].*end]] = e;
}

Partition linkage_classes(std::size_t node_count, std::span<const Edge> edges) {
  DisjointSets sets(node_count);
  for (const Edge& edge : edges) sets.join(edge);
  Partition classes{0, std::vector<std::size_t>(node_count)};
  for (std::size_t node = 0; node < node_count; ++node) {
    const std::size_t root = sets.root(node);
    classes.group_of[node] = root == node ? classes.count++ : classes.group_of[root];
  }
  return classes;
}

// Tarjan's algorithm, with its own stack so that a long chain cannot overflow the program's.
Partition strong_components(std::size_t node_count, std::span<const Edge> edges) {
  const Adjacency leaving(node_count, edges, &Edge::source);
  Partition components{0, std::vector<std::size_t>(node_count, unset)};
  std::vector<std::size_t> order(node_count, unset);
  std::vector<std::size_t> low(node_count);
  std::vector<std::size_t> followed(node_count);
  std::vector<std::size_t> path;
  std::vector<std::size_t> open;
  std::size_t visited = 0;
  const auto visit = [&](std::size_t node) {
    order[node] = low[node] = visited++;
    path.push_back(node);
    open.push_back(node);
  };
  for (std::size_t start = 0; start < node_count; ++start) {
    if (order[start] == unset) visit(start);
    while (!path.empty()) {
      const std::size_t node = path.back();
      if (followed[node] < leaving[node].size()) {
        const std::size_t next = edges[leaving[node][followed[node]++]].target;
        if (order[next] == unset) {
          visit(next);
        } else if (components.group_of[next] == unset) {
          low[node] = std::min(low[node], order[next]);
        }
        continue;
      }
      path.pop_back();
      if (!path.empty()) low[path.back()] = std::min(low[path.back()], low[node]);
      if (low[node] != order[node]) continue;
      for (; components.group_of[node] == unset; open.pop_back())
        components.group_of[open.back()] = components.count;
      ++components.count;
    }
  }
  return components;
}

std::vector<std::size_t> spanning_forest(std::size_t node_count, std::span<const Edge> edges) {
  DisjointSets sets(node_count);
  std::vector<std::size_t> forest;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (sets.join(edges[e])) forest.push_back(e);
  }
  return forest;
}

bool is_reversible(std::vector<Edge> edges) {
  if (!std::is_sorted(edges.begin(), edges.end())) std::sort(edges.begin(), edges.end());
  return std::all_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    return std::binary_search(edges.begin(), edges.end(), Edge{edge.target, edge.source});
  });
}

bool is_weakly_reversible(std::size_t node_count, std::span<const Edge> edges) {
  const Partition components = strong_components(node_count, edges);
  return std::all_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    return components.group_of[edge.source] == components.group_of[edge.target];
  });
}

}  // namespace kinreal
