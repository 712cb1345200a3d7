#pragma once

// Searches over the graphs of a family. `dense` is its densest graph, and each graph must hold `required`.

#include <cstddef>
#include <optional>
#include <vector>

#include "search/family.hpp"

namespace kinreal::search {

/// Yields each graph once, after Ács et al.: below a graph come, for each of its reactions in turn,
/// the graphs that lack it and keep the earlier ones. The time between two graphs is polynomial.
class GraphStream {
 public:
  GraphStream(Family& family, Edges dense, Edges required)
      : family_(&family), path_{{std::move(dense), std::move(required)}} {}

  const Edges& current() const { return path_.back().graph; }
  /// Tells whether there is another graph.
  bool advance();

 private:
  struct Branch {
    Edges graph;
    Edges kept;
    std::size_t next = 0;
  };

  Family* family_;
  std::vector<Branch> path_;
};

/// The reactions that every graph has, given some that are `known` to be among them. Nothing if that would
/// take more than `work_limit` reactions' worth of questions to the family.
std::optional<Edges> core_of(Family& family, const Edges& dense, const Edges& required, const Edges& known,
                             std::size_t work_limit);

}  // namespace kinreal::search
