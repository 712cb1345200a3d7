#include "search/conjugate.hpp"

#include "base/monitor.hpp"
#include "lp/auxiliary.hpp"
#include "lp/support.hpp"
#include "search/dual_proof.hpp"
#include "search/fewest.hpp"
#include "search/objectives.hpp"
#include "search/rounding.hpp"

namespace kinreal::search {
namespace {

using Scaling = std::vector<Rational>;

/// The LP over the fluxes of some reactions and the scaling.
struct JointProgram {
  JointProgram(const Problem& problem, Edges edges, const Balance& balance)
      : part(whole(problem, std::move(edges))),
        flux(problem, part, balance),
        t_columns(flux.add_scaling_columns()) {}

  lp::WidestSolution widest() const { return lp::widest_solution(flux.program, flux.balance().noise); }

  Scaling t_of(const std::vector<Rational>& x) const {
    Scaling t;
    for (const auto& column : t_columns) t.push_back(column ? 1 + x[*column] : 1);
    return t;
  }

  Part part;
  FluxProgram flux;
  std::vector<std::optional<std::size_t>> t_columns;
};

/// The weights are in the matrix here, so its entries have noise too. Scaling the fluxes to at most 1 lets
/// one level serve for all kinds of values.
Balance joint_balance(const Problem& problem, const Equilibrium& equilibrium, Property property) {
  Balance balance = equilibrium.balance_for(problem, whole(problem, {}), property);
  if (!balance.noise.value) return balance;
  Rational largest;
  for (std::size_t j = 0; j < problem.odes.monomials.size(); ++j) {
    largest = std::max(largest, largest_magnitude(problem.coefficients(j)) * balance.weights[j]);
  }
  for (Rational& weight : balance.weights) weight *= pow(Rational(2), -largest.magnitude());
  balance.noise.pivot = balance.noise.value = *balance.noise.value - largest.magnitude();
  return balance;
}

class ConjugateFamily : public Family {
 public:
  ConjugateFamily(const Problem& problem, Closure closure, Balance balance)
      : problem_(problem), closure_(closure), balance_(std::move(balance)) {}

  std::optional<Edges> densest(Edges allowed) override {
    auto graph = presolve(problem_, whole(problem_, std::move(allowed)), {closure_, true});
    if (!graph || balance_.property == Property::any) return graph;
    const JointProgram joint(problem_, std::move(*graph), balance_);
    const lp::WidestSolution widest = joint.widest();
    return widest.feasible ? std::optional(support_of(joint.flux.rates(to_sparse(widest.x)))) : std::nullopt;
  }

  /// These are κ, for some scaling.
  std::vector<Reaction> rates(const Edges& graph) override {
    const JointProgram joint(problem_, graph, balance_);
    return joint.flux.rates(to_sparse(joint.widest().x));
  }

  /// Values of t to try for a graph, the plainest first.
  std::vector<Scaling> scalings(const Edges& graph) const {
    const JointProgram joint(problem_, graph, balance_);
    const lp::WidestSolution widest = joint.widest();
    std::vector<Scaling> candidates = {Scaling(problem_.odes.species_count, 1)};
    if (!widest.feasible || graph.empty()) return candidates;
    Scaling t = joint.t_of(widest.x);
    const Rational unit = t.front();
    for (Rational& value : t) value /= unit;
    if (!balance_.noise.value) {
      candidates.push_back(std::move(t));
      return candidates;
    }
    candidates.push_back(t);
    for (Rational& value : candidates.back()) value = simplest_near(value, pow(Rational(2), -90));

    // If t is irrational, the cones must still hold exactly for its rounding.
    JointProgram cones(problem_, graph, {});
    std::vector<Rational> near;
    for (const Reaction& reaction : joint.flux.rates(to_sparse(widest.x)))
      near.push_back(reaction.rate / unit);
    if (near.size() != graph.size()) return candidates;
    near.resize(cones.flux.program.columns.size());
    for (std::size_t s = 0; s < t.size(); ++s) {
      if (cones.t_columns[s]) near[*cones.t_columns[s]] = t[s];
    }
    cones.flux.program.rhs.assign(cones.flux.program.row_count(), 0);
    std::vector<Rational> exact = exact_solution_near(cones.flux.program, near);
    for (Rational& value : exact) value -= 1;
    candidates.push_back(cones.t_of(exact));
    return candidates;
  }

 private:
  Problem problem_;
  Closure closure_;
  Balance balance_;
};

/// Once t is chosen, what remains is an ordinary search on the rescaled ODEs. Tells whether it finds the
/// whole graph, or with `any_graph` some realization within it.
bool realize(const Model& model, const Query& query, const ComplexSet& complexes, const Edges& graph,
             const Scaling& t, bool any_graph, Result& result) {
  Scaling c;
  for (const Rational& value : t) c.push_back(1 / value);
  Model scaled{.species = model.species,
               .odes = rescaled(model.odes, c),
               .steady_state = model.steady_state,
               .initial_state = model.initial_state};
  for (auto* point : {&scaled.steady_state, &scaled.initial_state}) {
    for (std::size_t s = 0; *point && s < t.size(); ++s) (**point)[s] *= t[s];
  }
  Query plain = query;
  plain.conjugate = false;
  const SearchOptions options;
  try {
    const Search search(scaled, plain, complexes, true, options, &graph);
    std::vector<Reaction> reactions;
    for (const Piece& piece : search.pieces()) {
      const std::vector<Reaction> own =
          piece.forced ? piece.cheapest.reactions : search.family_of(piece)->rates(piece.part.edges);
      reactions.insert(reactions.end(), own.begin(), own.end());
    }
    if (!any_graph && reactions.size() != graph.size()) return false;
    search.describe(std::move(reactions), result);
  } catch (const Refuted&) {
    return false;
  } catch (const Undecided&) {
    return false;
  }
  result.status = Status::found;
  result.scaling = std::move(c);
  if (query.objective) result.objective_value = Rational::from_count(result.structure->reactions);
  return true;
}

/// Intervals cannot show that a g_s is zero, so each species needs a positive g_s or no part in the dual.
/// Species that can have t_s > 0 on their own are left out until none is left that can.
std::optional<NumberedDual> strict_dual(JointProgram& joint) {
  lp::Program& program = joint.flux.program;
  program.rhs.assign(program.row_count(), 0);
  std::vector<bool> left_out(joint.t_columns.size());
  while (true) {
    const lp::WidestSolution widest = joint.widest();
    bool changed = false;
    bool any_left = false;
    for (std::size_t s = 0; s < left_out.size(); ++s) {
      if (!joint.t_columns[s] || left_out[s]) continue;
      left_out[s] = !widest.x[*joint.t_columns[s]].is_zero();
      (left_out[s] ? changed : any_left) = true;
    }
    if (!any_left) return std::nullopt;
    if (!changed) return joint.flux.dual(widest.y);
    const std::vector<MassActionRow>& rows = joint.flux.mass_action_rows();
    for (RationalVector& column : program.columns) {
      std::erase_if(column, [&](const auto& entry) {
        return entry.index < rows.size() && left_out[rows[entry.index].species];
      });
    }
  }
}

Refuted refute(const Space& space, const Equilibrium& equilibrium, Property property) {
  const InStage stage(Stage::proof);
  const Balance balance = joint_balance(space.problem, equilibrium, property);
  JointProgram joint(space.problem, space.live, balance);
  const lp::WidestSolution widest = joint.widest();
  const Rational optimum = lp::solve_auxiliary(joint.flux.program, balance.noise).optimum;
  const auto dual = balance.noise.value ? strict_dual(joint) : joint.flux.dual(widest.y);
  if (!dual) {
    throw Undecided{Reason::unconfirmed,
                    "numerically no scaling is balanced, but proving it needs a rational steady state"};
  }
  Refuted refuted = refutation_from(widest.feasible ? Reason::required : Reason::unbalanced, *dual,
                                    space.problem, &space, property, equilibrium.enclosure());
  if (!widest.feasible) refuted.auxiliary_optimum = optimum;
  return refuted;
}

}  // namespace

void answer_conjugate(const Model& model, const Query& query, const ComplexSet& complexes, Result& result) {
  const Problem problem{model.odes, complexes};
  const Closure closure = closure_of(query.property);
  const Space narrow(monomials_suffice(query) ? Problem{model.odes, model.odes.monomials} : problem, query);
  const Space wide(problem, query);

  ConjugateFamily graphs(problem, closure, {});
  std::optional<Equilibrium> equilibrium;
  if (is_balance(query.property)) {
    // The fluxes κ_jl·ψ_j are taken at a steady state of the original ODEs.
    equilibrium = Equilibrium::near(model.odes, network_of(problem, graphs.rates(narrow.live)));
    if (!equilibrium)
      throw Undecided{Reason::no_steady_state,
                      "no positive steady state could be computed accurately enough"};
  }
  const InStage stage(Stage::linear_program);
  ConjugateFamily family(problem, closure,
                         equilibrium ? joint_balance(problem, *equilibrium, query.property) : Balance());
  std::optional<Edges> graph = equilibrium ? family.densest(wide.live) : wide.live;
  if (!graph || !contains_all(*graph, wide.required)) {
    // The model may still miss balance only by rounding, at a scaling that its graph suggests.
    for (const Scaling& t : graphs.scalings(wide.live)) {
      if (query.objective != Objective::sparse &&
          realize(model, query, complexes, wide.live, t, true, result))
        return;
      if (realize(model, query, complexes, narrow.live, t, false, result)) return;
    }
    throw refute(narrow, *equilibrium, query.property);
  }

  std::optional<Monitor> overtime;
  std::size_t bound = 0;
  if (query.objective == Objective::sparse) {
    const InStage integer_stage(Stage::integer_program);
    Fewest fewest(problem, family, *graph, wide.required,
                  needs_reverses(query.property) ? Counted::pairs : Counted::reactions);
    try {
      fewest.shrink();
      fewest.solve();
    } catch (const TimeLimitReached&) {
      bound = fewest.bound();
    }
    graph = fewest.best();
  }
  if (bound > 0) overtime.emplace();
  const std::vector<Scaling> scalings = family.scalings(*graph);
  if (std::none_of(scalings.begin(), scalings.end(), [&](const Scaling& t) {
        return realize(model, query, complexes, *graph, t, false, result);
      })) {
    throw Undecided{Reason::unconfirmed,
                    "a conjugate realization seems to exist, but its scaling could not be made exact"};
  }
  if (overtime) {
    result.status = Status::undecided;
    result.reason = Reason::time_limit;
    result.objective_bound = Rational::from_count(bound);
  } else if (query.objective == Objective::dense) {
    report_core(problem, core_reactions(problem, family, *graph, wide.required, query), result);
  }
}

}  // namespace kinreal::search
