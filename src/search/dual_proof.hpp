#pragma once

#include "search/equilibrium.hpp"
#include "search/verdicts.hpp"

namespace kinreal::search {

/// A dual as a proof. `space`, if the presolve was used, gives the steps that kill the reactions on which it
/// fails.
Refuted refutation_from(Reason reason, NumberedDual dual, const Problem& problem, const Space* space,
                        Property property, std::optional<Enclosure> steady_state);

/// From the duals of the auxiliary LP of a piece that cannot be balanced.
Refuted refute_balance(const Problem& problem, const Piece& piece, const Space* space,
                       const Equilibrium& equilibrium);

/// For a piece that can be balanced, but not with its required reactions. Throws Undecided if that cannot be
/// proved.
Refuted refute_required(const Problem& problem, const Piece& piece, const Space* space,
                        const Equilibrium& equilibrium);

}  // namespace kinreal::search
