#include "search/search.hpp"

#include "algebra/real.hpp"
#include "base/monitor.hpp"
#include "dynamics/balance.hpp"
#include "network/graph.hpp"
#include "search/binomial_proof.hpp"
#include "search/dual_proof.hpp"
#include "search/support_rule.hpp"
#include "search/trace.hpp"

namespace kinreal::search {
namespace {

/// A larger miss at the accurate steady state comes from rounded rates, so looking for an exact proof is in
/// vain.
constexpr double rounded_rates_miss = 1e-32;
/// A miss of up to this many times the tolerance is measured again at a fitted point.
constexpr double refit_range = 1000;

double miss_at(const Network& network, const std::vector<Rational>& point, Property property) {
  const Precision precision(128);
  const std::vector<Real> x(point.begin(), point.end());
  std::vector<Rational> monomials;
  for (const Complex& complex : network.complexes) monomials.push_back(evaluate(complex, x).to_rational());
  return balance_miss(network.reactions, monomials, property);
}

}  // namespace

ComplexSet complexes_for(const Model& model, const Query& query, const Network& initial) {
  ComplexSet complexes = model.odes.monomials;
  const auto add_all = [&](const auto& more) {
    for (const Complex& complex : more) complexes.add(complex);
  };
  if (query.complexes == Complexes::given) {
    add_all(initial.complexes);
    add_all(model.extra_complexes);
  }
  for (const Equation& equation : query.required) add_all(std::array{equation.source, equation.target});
  return complexes;
}

bool needs_all_complexes(const Query& query) {
  return !monomials_suffice(query) || (query.objective && query.objective != Objective::min_l1);
}

Search::Search(const Model& model, const Query& query, const ComplexSet& complexes, bool all_complexes,
               const SearchOptions& options, const Edges* within)
    : model_(model),
      query_(query),
      options_(options),
      problem_{model.odes, complexes},
      usual_rate_(usual_rate_of(model.odes)) {
  std::optional<Refuted> by_presolve;
  try {
    shrink(all_complexes, within);
  } catch (const Refuted& refuted) {
    // Without the presolve, the full LP is to find this for itself, if there is a steady state to ask it at.
    if (options.presolve || !is_balance(query.property) || refuted.reason == Reason::required) throw;
    by_presolve = refuted;
    equilibrium_ = Equilibrium::near(model.odes, {});
    if (!equilibrium_) throw;
  }
  if (is_balance(query.property) && !by_presolve) find_equilibrium();
  if (!is_balance(query.property) && query.property != Property::any) return;
  if (!options.presolve) take_all_pairs();
  if (options.program != nullptr) save_program();
  settle_pieces();
  if (by_presolve) throw Refuted(*by_presolve);
  if (equilibrium_) steady_state_ = equilibrium_->reported(model, warnings_);
}

void Search::shrink(bool all_complexes, const Edges* within) {
  const bool bypass = monomials_suffice(query_) && within == nullptr;
  narrow_.emplace(bypass ? Problem{model_.odes, model_.odes.monomials} : problem_, query_, within);
  if (bypass && all_complexes && problem_.complexes.size() > model_.odes.monomials.size())
    wide_.emplace(problem_, query_);
  const Space& space = wide_ ? *wide_ : *narrow_;
  pieces_ = pieces_of(space, query_.property);
  if (is_balance(query_.property) && (wide_ || !options_.presolve))
    narrow_pieces_ = pieces_of(*narrow_, query_.property);
  if (options_.sizes == nullptr) return;
  const auto free_parts =
      std::count_if(pieces_.begin(), pieces_.end(), [](const Piece& piece) { return !piece.forced; });
  *options_.sizes = {space.problem.complexes.size(), space.log.edges.size(), space.live.size(),
                     pieces_.size(), static_cast<std::size_t>(free_parts)};
}

void Search::take_all_pairs() {
  const Edges pairs = without(all_pairs(problem_), edges_for(problem_, query_.forbidden));
  pieces_.clear();
  pieces_.push_back({whole(problem_, pairs), edges_for(problem_, query_.required)});
  if (options_.sizes != nullptr)
    *options_.sizes = {problem_.complexes.size(), pairs.size(), pairs.size(), 1, 1};
}

void Search::find_equilibrium() {
  const std::vector<Piece>& pieces = narrow_pieces_.empty() ? pieces_ : narrow_pieces_;
  equilibrium_ = Equilibrium::find(model_, *narrow_, pieces);
  if (equilibrium_) return;
  if (auto refuted = binomial_refutation(*narrow_, pieces, query_.property);
      refuted && refuted->distance > query_.tolerance) {
    refuted->distance.reset();
    throw Refuted(std::move(*refuted));
  }
  throw Undecided{Reason::no_steady_state,
                  "a positive steady state exists, but none could be computed accurately enough"};
}

std::optional<Search::Miss> Search::settle_each() {
  std::optional<Miss> worst;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    report_progress(i, pieces_.size());
    Piece& piece = pieces_[i];
    if (equilibrium_) piece.balance = equilibrium_->balance_for(problem_, piece.part, query_.property);
    piece.balance.pairs_as_rows = !options_.presolve;
    piece.forgiven = 0;
    const auto miss =
        settle(problem_, piece, query_.objective == Objective::max_l1 ? -1 : 1, query_.tolerance);
    if (miss && (!worst || *miss > worst->distance)) worst = {i, *miss};
    if (options_.sizes == nullptr) continue;
    options_.sizes->lp_rows += piece.optimum.lp_rows;
    options_.sizes->lp_columns += piece.optimum.lp_columns;
  }
  return worst;
}

/// At the steady state, the slowest reaction of a cycle takes all of the rounding. A fitted point spreads it,
/// and so may be within the tolerance. If it is not, nothing changes.
bool Search::settle_at_fitted_point() {
  std::vector<Reaction> cheapest;
  for (const Piece& piece : pieces_) {
    cheapest.insert(cheapest.end(), piece.cheapest.reactions.begin(), piece.cheapest.reactions.end());
  }
  const Network derived = network_of(problem_, std::move(cheapest));
  const std::vector<Piece> pieces = pieces_;
  const Equilibrium steady = *equilibrium_;
  for (const Network* network : {model_.network ? &*model_.network : nullptr, &derived}) {
    if (network == nullptr || network->reactions.empty() ||
        !is_weakly_reversible(network->complexes.size(), edges_of(*network)))
      continue;
    equilibrium_ = steady.moved_to(fitted_log_point(*network, model_.species.size()));
    if (!settle_each()) return true;
    pieces_ = pieces;
  }
  equilibrium_ = steady;
  return false;
}

void Search::settle_pieces() {
  const InStage stage(Stage::linear_program);
  std::optional<Miss> worst = settle_each();
  if (worst && worst->distance < refit_range * query_.tolerance && settle_at_fitted_point()) worst.reset();
  const Space* space = narrow_ ? &*narrow_ : nullptr;
  if (worst) {
    auto refuted = options_.presolve
                       ? binomial_refutation(*narrow_, wide_ ? narrow_pieces_ : pieces_, query_.property)
                       : std::nullopt;
    if (!refuted) refuted = refute_balance(problem_, pieces_[worst->piece], space, *equilibrium_);
    if (worst->distance < 1) {
      refuted->distance = worst->distance;
    } else {
      refuted->distance.reset();
    }
    throw Refuted(std::move(*refuted));
  }
  for (const Piece& piece : pieces_) {
    if (equilibrium_ && !piece.required.empty() &&
        !contains_all(support_of(piece.optimum.reactions), piece.required)) {
      throw refute_required(problem_, piece, space, *equilibrium_);
    }
  }
}

void Search::save_program() const {
  Part part;
  for (const Piece& piece : pieces_) {
    part.complexes.insert(part.complexes.end(), piece.part.complexes.begin(), piece.part.complexes.end());
    part.edges.insert(part.edges.end(), piece.part.edges.begin(), piece.part.edges.end());
  }
  std::sort(part.complexes.begin(), part.complexes.end());
  std::sort(part.edges.begin(), part.edges.end());
  Balance balance = equilibrium_ ? equilibrium_->balance_for(problem_, part, query_.property) : Balance();
  balance.pairs_as_rows = true;
  *options_.program = {FluxProgram(problem_, part, balance).in_rates()};
  for (const Edge& edge : part.edges) (*options_.program)->reactions.push_back(problem_.equation(edge));
}

std::unique_ptr<Family> Search::family_of(const Piece& piece) const {
  if (equilibrium_) return std::make_unique<BalancedFamily>(problem_, piece.part.complexes, piece.balance);
  return std::make_unique<StructuralFamily>(problem_, piece.part.complexes, closure_of(query_.property),
                                            usual_rate_);
}

Edges Search::dense_graph(const Piece& piece, Family& family) const {
  if (piece.forced || (!equilibrium_ && options_.presolve)) return piece.part.edges;
  auto graph = family.densest(piece.part.edges);
  if (!graph) throw Undecided{Reason::unconfirmed, "the dense realization was lost"};
  return std::move(*graph);
}

std::vector<Step> Search::trace() const {
  const Space& space = wide_ ? *wide_ : *narrow_;
  return full_trace(space.problem, space.log);
}

std::optional<BalanceProof> Search::prove_balance(const Result& result) const {
  const bool zero = query_.property == Property::complex_balanced && result.structure->deficiency == 0;
  const auto& optimality = result.certificate.optimality;
  if (zero && (!optimality || optimality->weights.empty())) return DeficiencyZero();
  const bool forgiven =
      std::any_of(pieces_.begin(), pieces_.end(), [](const Piece& piece) { return piece.forgiven > 0; });
  if (!forgiven && !equilibrium_->state().accuracy) return BalancedPoint{{equilibrium_->state().point}};
  if (zero) return DeficiencyZero();
  if (forgiven) return std::nullopt;
  const Network& network = *result.realization;
  if (miss_at(network, equilibrium_->state().point, query_.property) > rounded_rates_miss)
    return std::nullopt;
  auto balance = exact_balance(network, model_.species.size(), query_.property);
  auto* exact = std::get_if<ExactBalance>(&balance);
  if (exact == nullptr) return std::nullopt;
  BalancedPoint proof{std::move(exact->point)};
  for (std::size_t j = 0; proof.point.degree > 1 && j < exact->weights.size(); ++j) {
    proof.weights.push_back({network.complexes[j], exact->weights[j]});
  }
  return proof;
}

void Search::describe(std::vector<Reaction> reactions, Result& result) const {
  const InStage stage(Stage::proof);
  const Network& network = result.realization.emplace(network_of(problem_, std::move(reactions)));
  result.structure = structure_of(network, model_.species.size());
  result.auxiliary_optimum = 0;
  result.evidence = Evidence::exact;
  result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
  if (!equilibrium_) return;
  result.steady_state = steady_state_;
  result.certificate.balance = prove_balance(result);
  if (result.certificate.balance) return;
  result.evidence = Evidence::numerical;
  result.imbalance = miss_at(network, steady_state_, query_.property);
}

}  // namespace kinreal::search
