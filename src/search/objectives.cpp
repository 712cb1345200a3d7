#include "search/objectives.hpp"

#include <deque>

#include "base/monitor.hpp"
#include "search/fewest.hpp"
#include "search/graphs.hpp"
#include "search/verdicts.hpp"

namespace kinreal::search {
namespace {

constexpr std::size_t core_work_limit = 2'000'000;
/// A question about balance or conjugacy is an LP over a whole linkage class, which costs more.
constexpr std::size_t core_lp_work_limit = 100'000;

void append(std::vector<Reaction>& all, const std::vector<Reaction>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

void answer_sum(const Search& search, Result& result) {
  const Problem& problem = search.problem();
  std::vector<Reaction> reactions;
  NumberedDual dual;
  Optimality optimality;
  bool only_approached = false;
  for (const Piece& piece : search.pieces()) {
    const Optimum& optimum = piece.optimum;
    append(reactions, optimum.reactions);
    dual.append(optimum.dual);
    only_approached = only_approached || optimum.only_approached;
    for (const auto& [j, weight] : optimum.weights)
      optimality.weights.push_back({problem.complexes[j], weight});
    if (!result.certificate.ray.empty()) continue;
    for (const auto& [source, target, rate] : optimum.ray)
      result.certificate.ray.push_back({problem.equation({source, target}), rate});
  }
  if (!result.certificate.ray.empty()) {
    result.status = Status::unbounded;
  } else if (search.query().objective) {
    for (const auto& [j, a] : dual.vectors) optimality.bound += dot(a, problem.coefficients(j));
    if (search.query().objective == Objective::max_l1) optimality.bound *= -1;
    optimality.dual = std::move(dual).spelled_out(problem);
    result.certificate.optimality = std::move(optimality);
    result.certificate.trace = search.trace();
    result.objective_value = sum_of_rates(reactions);
    if (only_approached) {
      result.warnings.emplace_back(
          "the optimum is only approached, as a required reaction's rate tends to zero. This realization is "
          "within 1e-10 of it; the objectives sparse and dense give rates of ordinary size.");
    }
  }
  search.describe(std::move(reactions), result);
}

void answer_dense(const Search& search, Result& result) {
  const Problem& problem = search.problem();
  const bool is_asked = search.query().objective == Objective::dense;
  std::vector<Reaction> reactions;
  NumberedDual exclusion;
  bool excludes = false;
  bool forgiven = false;
  std::optional<Edges> core = is_asked ? std::optional(Edges()) : std::nullopt;
  const InStage stage(Stage::linear_program);
  for (const Piece& piece : search.pieces()) {
    std::optional<Edges> own_core = piece.part.edges;
    if (piece.forced) {
      append(reactions, piece.cheapest.reactions);
    } else {
      const std::unique_ptr<Family> family = search.family_of(piece);
      const auto* balanced = dynamic_cast<const BalancedFamily*>(family.get());
      const std::vector<Reaction> rates =
          family->rates(balanced != nullptr ? piece.part.edges : search.dense_graph(piece, *family));
      append(reactions, rates);
      forgiven = forgiven || piece.forgiven > 0;
      if (balanced != nullptr && rates.size() < piece.part.edges.size()) {
        exclusion.append(balanced->exclusion());
        excludes = true;
      }
      if (core)
        own_core = core_reactions(problem, *family, support_of(rates), piece.required, search.query());
    }
    if (!own_core) core.reset();
    if (core) core->insert(core->end(), own_core->begin(), own_core->end());
  }
  if (is_asked) {
    result.objective_value = Rational::from_count(reactions.size());
    result.certificate.trace = search.trace();
    if (excludes && !forgiven) result.certificate.exclusion = std::move(exclusion).spelled_out(problem);
    report_core(problem, core, result);
  }
  search.describe(std::move(reactions), result);
}

void answer_fewest(const Search& search, Result& result) {
  const Query& query = search.query();
  const Problem& problem = search.problem();
  const bool by_complexes = query.objective == Objective::fewest_complexes;
  const Counted counted = by_complexes                     ? Counted::complexes
                          : needs_reverses(query.property) ? Counted::pairs
                                                           : Counted::reactions;

  // Without a property the pieces share their targets, so complexes can only be counted over all of them.
  std::vector<Piece> merged(by_complexes && query.property == Property::any ? 1 : 0);
  for (std::size_t i = 0; !merged.empty() && i < search.pieces().size(); ++i) {
    const Piece& piece = search.pieces()[i];
    merged[0].part.complexes.insert(merged[0].part.complexes.end(), piece.part.complexes.begin(),
                                    piece.part.complexes.end());
    merged[0].part.edges.insert(merged[0].part.edges.end(), piece.part.edges.begin(), piece.part.edges.end());
    merged[0].required.insert(merged[0].required.end(), piece.required.begin(), piece.required.end());
  }

  struct Task {
    const Piece& piece;
    std::unique_ptr<Family> family;
    Fewest fewest;
  };
  const InStage stage(Stage::integer_program);
  std::vector<Reaction> reactions;
  std::size_t bound = 0;
  std::deque<Task> tasks;
  for (const Piece& piece : merged.empty() ? search.pieces() : merged) {
    if (piece.forced) {
      append(reactions, piece.cheapest.reactions);
      bound += by_complexes ? piece.part.complexes.size() : piece.part.edges.size();
      continue;
    }
    std::unique_ptr<Family> family = search.family_of(piece);
    Fewest fewest(problem, *family, search.dense_graph(piece, *family), piece.required, counted);
    // The least sum of rates is a good first guess.
    fewest.consider(support_of((is_balance(query.property) ? piece.optimum : piece.cheapest).reactions));
    tasks.push_back({piece, std::move(family), std::move(fewest)});
  }
  std::optional<Monitor> overtime;
  try {
    for (Task& task : tasks) task.fewest.shrink();
    for (Task& task : tasks) task.fewest.solve();
  } catch (const TimeLimitReached&) {
    overtime.emplace();
  }
  for (Task& task : tasks) {
    bound += task.fewest.bound();
    // Any reactions between the fewest complexes will do, and the cheapest are the easiest to read.
    const auto plain = by_complexes
                           ? constrained_optimum(problem, {task.piece.part.complexes, task.fewest.best()},
                                                 task.piece.balance, 1)
                           : std::nullopt;
    const bool usable = plain && contains_all(support_of(plain->reactions), task.piece.required);
    append(reactions, usable ? plain->reactions : task.family->rates(task.fewest.best()));
  }
  search.describe(std::move(reactions), result);
  result.objective_value =
      Rational::from_count(by_complexes ? result.structure->complexes : result.structure->reactions);
  if (overtime) {
    result.status = Status::undecided;
    result.reason = Reason::time_limit;
    result.objective_bound = Rational::from_count(bound);
  }
}

}  // namespace

std::optional<Edges> core_reactions(const Problem& problem, Family& family, const Edges& dense,
                                    const Edges& required, const Query& query) {
  Edges forced;
  for (std::size_t first = 0; !query.conjugate && first < dense.size();) {
    const std::span<const Edge> from = edges_from(dense, dense[first].source);
    if (is_forced(problem, from)) forced.insert(forced.end(), from.begin(), from.end());
    first += from.size();
  }
  const std::size_t limit = is_balance(query.property) ? core_lp_work_limit : core_work_limit;
  return core_of(family, dense, required, forced, query.conjugate ? core_lp_work_limit / 10 : limit);
}

void report_core(const Problem& problem, const std::optional<Edges>& core, Result& result) {
  if (!core) {
    result.warnings.emplace_back(
        "the core reactions are left out: a linkage class has too many reactions to test.");
    return;
  }
  result.core_reactions.emplace();
  for (const Edge& edge : *core) result.core_reactions->push_back(problem.equation(edge));
}

void answer(const Search& search, Result& result) {
  const Query& query = search.query();
  result.status = Status::found;
  if (query.objective == Objective::sparse || query.objective == Objective::fewest_complexes) {
    answer_fewest(search, result);
  } else if (query.objective != Objective::dense &&
             (is_balance(query.property) || query.property == Property::any)) {
    answer_sum(search, result);
  } else {
    answer_dense(search, result);
  }
}

}  // namespace kinreal::search
