#pragma once

// The constraint of a single complex j: Σ_l k_jl (y_l − y_j) = w_j with k ≥ 0.

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lp/program.hpp"
#include "search/problem.hpp"

namespace kinreal::search {

struct Cone {
  /// A column for each reaction, at no cost, and a row for each of `species`.
  lp::Program program;
  std::vector<std::size_t> species;

  Cone(const Problem& problem, std::size_t source, std::span<const Edge> edges);
  /// Turns a vector by row into one by species.
  RationalVector by_species(const std::vector<Rational>& by_row) const;
};

/// What a rule makes of a cone. `direction` is an h with h·(y_l − y_j) ≥ 0 for each reaction. If the cone is
/// feasible, h·w = 0 and the reactions with h·(y_l − y_j) > 0 are never used. If not, h·w < 0.
struct ConeVerdict {
  bool feasible = true;
  RationalVector direction;
};

/// The quick part of step 3 of the presolve: a species that no reaction consumes, or none produces.
ConeVerdict judge_by_signs(const Problem& problem, std::size_t source, std::span<const Edge> edges);
/// All of step 3: a feasible verdict rules out every reaction that is zero in all solutions.
/// With `scalable`, each entry of w may be multiplied by its own positive number.
ConeVerdict judge_fully(const Problem& problem, std::size_t source, std::span<const Edge> edges,
                        bool scalable);

/// Whether the reaction vectors are independent, so that w fixes the rates.
bool is_forced(const Problem& problem, std::span<const Edge> edges);

/// Rates for all of the reactions, each of which some solution must use, none smaller than it has to be.
/// `usual_rate` sizes the reactions of a complex with w = 0.
std::vector<Reaction> well_sized_rates(const Problem& problem, std::span<const Edge> edges,
                                       const Rational& usual_rate);

/// A power of ten in the middle of the coefficients of the ODEs.
Rational usual_rate_of(const Odes& odes);

}  // namespace kinreal::search
