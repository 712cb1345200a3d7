#pragma once

#include "search/problem.hpp"

namespace kinreal::search {

/// Step 2 of the presolve: the pairs whose target holds only species of the source's y or w.
Edges supported_pairs(const Problem& problem);

/// Every ordered pair of different complexes, as in the paper.
Edges all_pairs(const Problem& problem);

}  // namespace kinreal::search
