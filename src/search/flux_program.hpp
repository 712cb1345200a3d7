#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "certificate/certificate.hpp"
#include "kinreal/terms.hpp"
#include "lp/program.hpp"
#include "search/problem.hpp"

namespace kinreal::search {

/// The balance that is asked of a part. The default asks for none.
struct Balance {
  Property property = Property::any;
  /// ψ_j, by position in the part. Empty means 1, so that fluxes are rates.
  std::vector<Rational> weights;
  /// Set where the weights only approximate the monomials of a steady state.
  lp::Noise noise;
  /// Opposite fluxes may differ by a factor of up to 1 + slack.
  Rational slack;
  /// Keep detailed balance as the paper's rows, instead of giving each pair of opposite fluxes one variable.
  bool pairs_as_rows = false;

  Rational weight(std::size_t position) const { return weights.empty() ? 1 : weights[position]; }
};

/// A dual, by the numbers of the complexes in rising order.
struct NumberedDual {
  std::vector<Entry<RationalVector>> vectors;
  RationalVector potentials;

  /// Adds a dual of other complexes. Call sort() before excess().
  void append(NumberedDual other);
  void sort();
  /// The left side of the inequality that the dual has for this edge; see Prices::excess.
  Rational excess(const Problem& problem, const Edge& edge, Property property) const;
  Dual spelled_out(const Problem& problem) &&;
};

/// The constraint blocks of a part, stacked into an LP. The problem and the part must outlive it.
class FluxProgram {
 public:
  FluxProgram(const Problem& problem, const Part& part, Balance balance);

  lp::Program program;

  /// The first rows of the program, which are the mass-action block.
  const std::vector<MassActionRow>& mass_action_rows() const { return rows_; }
  const Balance& balance() const { return balance_; }

  /// Makes the cost `sign` times the sum of the rates.
  void charge_rates(int sign);
  /// Lets each species' right-hand sides be multiplied by t ≥ 1, for linear conjugacy. Returns the column of
  /// t − 1, by species.
  std::vector<std::optional<std::size_t>> add_scaling_columns();
  /// The constraints as the paper writes them, in the rates, each at a cost of 1. Needs a column for each
  /// edge.
  lp::Program in_rates() const;
  /// For each column, a flux of the size that its complex has to carry.
  std::vector<Rational> typical_fluxes() const;

  /// The positive rates of a solution, with any noise that it has.
  std::vector<Reaction> rates(const RationalVector& x) const;
  NumberedDual dual(const std::vector<Rational>& y) const;

 private:
  void merge_opposites();

  const Problem& problem_;
  const Part& part_;
  Balance balance_;
  std::vector<MassActionRow> rows_;
  /// For each column, what a unit of it adds to the flux of each edge.
  std::vector<RationalVector> fluxes_;
};

}  // namespace kinreal::search
