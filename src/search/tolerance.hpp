#pragma once

#include <optional>

#include "search/flux_program.hpp"

namespace kinreal::search {

struct NearestBalance {
  /// The relative change of the rates that the most nearly balanced realization needs; 1 if none is enough.
  double miss = 1;
  /// If the miss is within the tolerance: the balance, loosened by no more than that, that the part can meet.
  std::optional<Balance> loosened;
};

/// For a part that cannot meet its balance exactly. Loosening by the miss alone, rather than by the whole
/// tolerance, keeps the tolerance from buying a better optimum.
NearestBalance nearest_balance(const Problem& problem, const Part& part, const Balance& balance,
                               double tolerance);

/// The same measure for given rates.
double miss_of(const Part& part, std::vector<Reaction> reactions, const Balance& balance);

}  // namespace kinreal::search
