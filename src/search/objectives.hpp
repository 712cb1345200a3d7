#pragma once

#include <optional>

#include "search/search.hpp"

namespace kinreal::search {

/// Picks the realization that the search's objective asks for, and fills in the result with its proof.
void answer(const Search& search, Result& result);

/// The core reactions of one family. Nothing if they would take too long to find.
std::optional<Edges> core_reactions(const Problem& problem, Family& family, const Edges& dense,
                                    const Edges& required, const Query& query);

/// Sets the core reactions, or warns that they are left out.
void report_core(const Problem& problem, const std::optional<Edges>& core, Result& result);

}  // namespace kinreal::search
