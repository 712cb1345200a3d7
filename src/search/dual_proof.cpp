#include "search/dual_proof.hpp"

#include "base/monitor.hpp"
#include "lp/auxiliary.hpp"
#include "lp/support.hpp"
#include "search/trace.hpp"

namespace kinreal::search {

Refuted refutation_from(Reason reason, NumberedDual dual, const Problem& problem, const Space* space,
                        Property property, std::optional<Enclosure> steady_state) {
  Refuted refuted{reason};
  if (space != nullptr) {
    refuted.trace = trace_killing(space->problem, space->log, [&](const Edge& edge) {
      return dual.excess(problem, edge, property).sign() > 0;
    });
  }
  refuted.refutation = DualRefutation{std::move(dual).spelled_out(problem), std::move(steady_state)};
  return refuted;
}

Refuted refute_balance(const Problem& problem, const Piece& piece, const Space* space,
                       const Equilibrium& equilibrium) {
  const InStage stage(Stage::proof);
  const FluxProgram flux(problem, piece.part, piece.balance);
  lp::Feasibility feasibility = lp::solve_auxiliary(flux.program, piece.balance.noise, lp::Start::glpk);
  Refuted refuted = refutation_from(Reason::unbalanced, flux.dual(feasibility.y), problem, space,
                                    piece.balance.property, equilibrium.enclosure());
  refuted.auxiliary_optimum = std::move(feasibility.optimum);
  return refuted;
}

Refuted refute_required(const Problem& problem, const Piece& piece, const Space* space,
                        const Equilibrium& equilibrium) {
  const InStage stage(Stage::proof);
  const Property property = piece.balance.property;
  const auto excludes = [&](const NumberedDual& dual) {
    return std::any_of(piece.required.begin(), piece.required.end(),
                       [&](const Edge& edge) { return dual.excess(problem, edge, property).sign() < 0; });
  };
  // The dual's value is zero here, which intervals cannot show. So first let the monomials be any positive
  // numbers: a dual for that needs no steady state.
  FluxProgram anywhere(problem, piece.part, {property});
  std::vector<RationalVector> monomials(piece.part.complexes.size());
  for (std::size_t row = 0; row < anywhere.mass_action_rows().size(); ++row) {
    const Rational w = std::exchange(anywhere.program.rhs[row], 0);
    if (!w.is_zero())
      monomials[piece.part.position(anywhere.mass_action_rows()[row].complex)].push_back({row, -w});
  }
  for (RationalVector& column : monomials) anywhere.program.add_column(std::move(column));
  if (NumberedDual dual = anywhere.dual(lp::widest_solution(anywhere.program).y); excludes(dual)) {
    return refutation_from(Reason::required, std::move(dual), problem, space, property, std::nullopt);
  }
  if (!piece.balance.noise.value) {
    const FluxProgram here(problem, piece.part, piece.balance);
    if (NumberedDual dual = here.dual(lp::widest_solution(here.program).y); excludes(dual)) {
      return refutation_from(Reason::required, std::move(dual), problem, space, property,
                             equilibrium.enclosure());
    }
  }
  throw Undecided{Reason::unconfirmed,
                  "numerically, no balanced realization has the required reactions, but proving it needs a "
                  "rational steady state"};
}

}  // namespace kinreal::search
