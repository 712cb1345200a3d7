#include "search/blocks.hpp"

#include "base/monitor.hpp"
#include "search/cone.hpp"

namespace kinreal::search {
namespace {

class BlockBuilder {
 public:
  void set(std::size_t row, std::size_t column, long value) {
    entries_.emplace_back(static_cast<long>(row), static_cast<long>(column), value);
  }

  Block build(std::size_t row_count, const Part& part) const {
    Block block(static_cast<long>(row_count), static_cast<long>(part.edges.size()));
    block.setFromTriplets(entries_.begin(), entries_.end());
    return block;
  }

 private:
  std::vector<Eigen::Triplet<long, long>> entries_;
};

}  // namespace

Block mass_action_block(const Problem& problem, const Part& part, std::vector<MassActionRow>& rows) {
  BlockBuilder builder;
  std::size_t column = 0;
  for (const std::size_t j : part.complexes) {
    checkpoint();
    const Cone cone(problem, j, edges_from(part.edges, j));
    for (const RationalVector& entries : cone.program.columns) {
      for (const auto& [row, value] : entries) builder.set(rows.size() + row, column, *value.to_long());
      ++column;
    }
    for (const std::size_t species : cone.species) rows.push_back({j, species});
  }
  return builder.build(rows.size(), part);
}

Block complex_balance_block(const Part& part) {
  BlockBuilder builder;
  for (std::size_t e = 0; e < part.edges.size(); ++e) {
    builder.set(part.position(part.edges[e].source), e, 1);
    builder.set(part.position(part.edges[e].target), e, -1);
  }
  return builder.build(part.complexes.size(), part);
}

Block detailed_balance_block(const Part& part) {
  BlockBuilder builder;
  std::size_t row = 0;
  for (std::size_t e = 0; e < part.edges.size(); ++e) {
    const auto reverse = index_of(part.edges, {part.edges[e].target, part.edges[e].source});
    if (reverse && *reverse < e) continue;
    if (reverse) builder.set(row, *reverse, -1);
    builder.set(row++, e, 1);
  }
  return builder.build(row, part);
}

}  // namespace kinreal::search
