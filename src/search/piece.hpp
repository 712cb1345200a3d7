#pragma once

#include <vector>

#include "search/optimum.hpp"
#include "search/space.hpp"

namespace kinreal::search {

/// An independent part of a search, and what has been learned about it.
struct Piece {
  Part part;
  Edges required;
  /// Each complex's least sum of rates. Empty without the presolve.
  Optimum cheapest;
  /// Whether those are the only rates that give the ODEs.
  bool forced = false;

  Balance balance;
  Optimum optimum;
  /// What the tolerance had to forgive; 0 if the balance is exact.
  double forgiven = 0;
};

/// The linkage classes of what the presolve left, or single complexes for the property `any`.
std::vector<Piece> pieces_of(const Space& space, Property property);

/// Solves the piece for `sign` times the sum of the rates, under its balance, loosened if the tolerance
/// allows. Returns how far the piece is from balance if that is too far.
std::optional<double> settle(const Problem& problem, Piece& piece, int sign, double tolerance);

}  // namespace kinreal::search
