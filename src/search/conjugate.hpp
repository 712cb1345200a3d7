#pragma once

#include "search/find.hpp"

namespace kinreal::search {

/// Searches over realizations and positive scalings of the species together (Johnston, Siegel and
/// Szederkényi). With t = 1/c and κ_jl = k_jl / c^(y_j), the constraint Σ_l κ_jl (y_l − y_j) = t∘w_j is
/// linear in κ and t. Throws Refuted or Undecided.
void answer_conjugate(const Model& model, const Query& query, const ComplexSet& complexes, Result& result);

}  // namespace kinreal::search
