#include "search/space.hpp"

#include "algebra/elimination.hpp"
#include "base/monitor.hpp"
#include "search/support_rule.hpp"
#include "search/trace.hpp"
#include "search/verdicts.hpp"

namespace kinreal::search {
namespace {

/// The linkage classes of a weakly reversible realization with deficiency zero are the supports of a disjoint
/// basis of the kernel of (w_j) (Craciun, Jin and Yu). Any weakly reversible realization within them has
/// deficiency zero.
Edges within_kernel_classes(const Odes& odes, Edges edges) {
  const std::size_t count = odes.monomials.size();
  const auto basis =
      disjoint_kernel(Elimination<Rational>(transposed(odes.coefficients, odes.species_count), count));
  if (!basis) throw Refuted{Reason::structural, StructuralRefutation(), {Step{KernelStep()}}};
  std::vector<std::size_t> label(count);
  for (const RationalVector& vector : *basis) {
    for (const auto& entry : vector) label[entry.index] = vector.front().index + 1;
  }
  std::erase_if(edges, [&](const Edge& edge) {
    return label[edge.source] == 0 || label[edge.source] != label[edge.target];
  });
  return edges;
}

void prune(Space& space, const Query& query, Edges candidates) {
  const Problem& problem = space.problem;
  space.log = {};
  auto live = presolve(problem, whole(problem, std::move(candidates)),
                       {closure_of(query.property), query.conjugate, &space.log});
  if (!live) {
    throw Refuted{Reason::structural, StructuralRefutation(), trace_of_contradiction(problem, space.log),
                  space.log.auxiliary_optimum};
  }
  space.live = std::move(*live);
  for (const Equation& equation : query.required) {
    const Edges wanted = edges_for(problem, {equation});
    if (!wanted.empty() && contains(space.live, wanted.front())) continue;
    throw Refuted{
        Reason::required, StructuralRefutation(),
        trace_killing(problem, space.log, [&](const Edge& edge) { return contains(wanted, edge); })};
  }
}

}  // namespace

Edges edges_for(const Problem& problem, const std::vector<Equation>& equations) {
  Edges edges;
  for (const Equation& equation : equations) {
    const auto source = problem.complexes.find(equation.source);
    const auto target = problem.complexes.find(equation.target);
    if (source && target) edges.push_back({*source, *target});
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

Space::Space(const Problem& on, const Query& query, const Edges* within)
    : problem(on), required(edges_for(on, query.required)) {
  const InStage stage(Stage::presolve);
  prune(*this, query,
        within != nullptr ? *within : without(supported_pairs(problem), edges_for(problem, query.forbidden)));
  if (query.property != Property::deficiency_zero) return;
  Edges candidates = within_kernel_classes(problem.odes, log.edges);
  try {
    prune(*this, query, std::move(candidates));
  } catch (Refuted& refuted) {
    refuted.trace.insert(refuted.trace.begin(), Step{KernelStep()});
    throw;
  }
}

}  // namespace kinreal::search
