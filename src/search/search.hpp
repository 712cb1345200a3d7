#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/equilibrium.hpp"
#include "search/family.hpp"
#include "search/find.hpp"

namespace kinreal::search {

/// The complexes that a query allows, the monomials first.
ComplexSet complexes_for(const Model& model, const Query& query, const Network& initial);

/// Whether the answer can use complexes that are no monomials.
bool needs_all_complexes(const Query& query);

/// A search without conjugacy, taken to the point where each independent piece is known to have realizations.
/// The model, the query and the complexes must outlive it.
class Search {
 public:
  /// `within`, if given, holds the only reactions to use. Throws Refuted or Undecided.
  Search(const Model& model, const Query& query, const ComplexSet& complexes, bool all_complexes,
         const SearchOptions& options, const Edges* within = nullptr);

  const Query& query() const { return query_; }
  const Problem& problem() const { return problem_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  std::unique_ptr<Family> family_of(const Piece& piece) const;
  /// The graph of the piece's dense realization.
  Edges dense_graph(const Piece& piece, Family& family) const;
  /// Every step of the presolve.
  std::vector<Step> trace() const;

  /// Makes these reactions the result's realization, with its structure, steady state and evidence.
  void describe(std::vector<Reaction> reactions, Result& result) const;

 private:
  struct Miss {
    std::size_t piece;
    double distance;
  };

  void shrink(bool all_complexes, const Edges* within);
  void take_all_pairs();
  void find_equilibrium();
  /// Gives the piece that is furthest beyond the tolerance, if any is.
  std::optional<Miss> settle_each();
  bool settle_at_fitted_point();
  void settle_pieces();
  void save_program() const;
  std::optional<BalanceProof> prove_balance(const Result& result) const;

  const Model& model_;
  const Query& query_;
  const SearchOptions& options_;
  Problem problem_;
  /// Where existence is decided, and where the objective is, if that needs more complexes.
  std::optional<Space> narrow_;
  std::optional<Space> wide_;
  std::vector<Piece> narrow_pieces_;
  std::vector<Piece> pieces_;
  std::optional<Equilibrium> equilibrium_;
  Rational usual_rate_;
  std::vector<Rational> steady_state_;
  std::vector<std::string> warnings_;
};

}  // namespace kinreal::search
