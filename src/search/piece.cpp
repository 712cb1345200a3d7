#include "search/piece.hpp"

#include "base/monitor.hpp"
#include "search/family.hpp"
#include "search/tolerance.hpp"
#include "search/verdicts.hpp"

namespace kinreal::search {
namespace {

/// A rate below this many times the miss, as a share of its complex's rates, may exist only because of the
/// miss.
constexpr double artefact_share = 30;

/// Rounding can open room for tiny reactions that the model was never meant to have. They are dropped if the
/// piece is about as well balanced without them.
void drop_artefacts(const Problem& problem, Piece& piece, const Balance& exact, int sign, double tolerance) {
  const std::vector<Reaction> widest =
      BalancedFamily(problem, piece.part.complexes, piece.balance).rates(piece.part.edges);
  std::vector<Rational> totals(piece.part.complexes.size());
  for (const Reaction& reaction : widest) totals[piece.part.position(reaction.source)] += reaction.rate;
  const Rational share = Rational::from_float(artefact_share * piece.forgiven);
  Part kept{piece.part.complexes};
  for (const auto& [source, target, rate] : widest) {
    const Edge edge{source, target};
    if (rate >= share * totals[piece.part.position(source)] || contains(piece.required, edge))
      kept.edges.push_back(edge);
  }
  if (kept.edges.size() == widest.size()) return;
  const NearestBalance nearest =
      nearest_balance(problem, kept, exact, std::min(tolerance, 8 * piece.forgiven));
  if (!nearest.loosened) return;
  auto optimum = constrained_optimum(problem, kept, *nearest.loosened, sign, piece.required);
  if (!optimum) return;
  const Rational sum = sum_of_rates(piece.optimum.reactions);
  if (abs(sum_of_rates(optimum->reactions) - sum) > share * sum) return;
  // The dual stays, because it must cover the dropped reactions too.
  piece.optimum.reactions = std::move(optimum->reactions);
  piece.part = std::move(kept);
  piece.balance = *nearest.loosened;
}

}  // namespace

std::vector<Piece> pieces_of(const Space& space, Property property) {
  const InStage stage(Stage::presolve);
  std::vector<Part> parts =
      property == Property::any ? split_by_source(space.live) : split_into_classes(space.problem, space.live);
  std::vector<Piece> pieces(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Piece& piece = pieces[i];
    piece.part = std::move(parts[i]);
    piece.required = common(piece.part.edges, space.required);
    auto cheapest = separate_optimum(space.problem, piece.part, 1);
    if (!cheapest) throw Undecided{Reason::unconfirmed, "the presolve left a complex without rates"};
    piece.cheapest = std::move(*cheapest);
    // A vertex that uses every reaction has independent ones.
    piece.forced = piece.cheapest.reactions.size() == piece.part.edges.size();
  }
  return pieces;
}

std::optional<double> settle(const Problem& problem, Piece& piece, int sign, double tolerance) {
  const std::vector<Reaction>& cheapest = piece.cheapest.reactions;
  if (piece.forced) {
    piece.optimum = piece.cheapest;
    for (auto& entry : piece.optimum.dual.vectors) {
      if (sign < 0) entry.value = scaled(entry.value, sign);
    }
    if (is_balanced(piece.part, cheapest, piece.balance)) return std::nullopt;
    piece.forgiven = miss_of(piece.part, cheapest, piece.balance);
    return piece.forgiven > tolerance ? std::optional(piece.forgiven) : std::nullopt;
  }
  if (sign > 0 && !cheapest.empty() && piece.required.empty() &&
      is_balanced(piece.part, cheapest, piece.balance)) {
    piece.optimum = piece.cheapest;
    return std::nullopt;
  }

  auto optimum = constrained_optimum(problem, piece.part, piece.balance, sign);
  const Balance exact = piece.balance;
  if (!optimum) {
    NearestBalance nearest = nearest_balance(problem, piece.part, exact, tolerance);
    if (!nearest.loosened) return nearest.miss;
    piece.balance = std::move(*nearest.loosened);
    piece.forgiven = std::max(nearest.miss, std::numeric_limits<double>::min());
    optimum = constrained_optimum(problem, piece.part, piece.balance, sign);
    if (!optimum)
      throw Undecided{Reason::unconfirmed, "the LP has no solution within the tolerance after all"};
  }
  if (!contains_all(support_of(optimum->reactions), piece.required)) {
    if (auto with = constrained_optimum(problem, piece.part, piece.balance, sign, piece.required))
      optimum = std::move(with);
  }
  piece.optimum = std::move(*optimum);
  if (piece.forgiven > 0) drop_artefacts(problem, piece, exact, sign, tolerance);
  return std::nullopt;
}

}  // namespace kinreal::search
