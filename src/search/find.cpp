#include "search/find.hpp"

#include <fmt/format.h>
#include <cmath>

#include "base/monitor.hpp"
#include "certificate/verify.hpp"
#include "kinreal/error.hpp"
#include "network/notation.hpp"
#include "search/conjugate.hpp"
#include "search/graphs.hpp"
#include "search/objectives.hpp"
#include "search/verdicts.hpp"

namespace kinreal {
namespace search {
namespace {

/// The full LP has the square of this many variables.
constexpr std::size_t unpresolved_complex_limit = 1000;
/// A miss below this looks like rate constants that were rounded to a few digits.
constexpr double rounding_miss = 1e-3;

void give_up(Result& result, Reason reason, std::string obstacle) {
  result = {.query = result.query,
            .reason = reason,
            .initial = result.initial,
            .obstacle = std::move(obstacle),
            .warnings = result.warnings};
}

void record(Refuted refuted, Result& result) {
  result = {.query = result.query,
            .status = Status::none,
            .reason = refuted.reason,
            .evidence = Evidence::exact,
            .initial = result.initial,
            .auxiliary_optimum = std::move(refuted.auxiliary_optimum),
            .distance = refuted.distance,
            .certificate = {std::move(refuted.trace), std::move(refuted.refutation)},
            .warnings = result.warnings};
  if (result.distance && *result.distance < rounding_miss) {
    const double exponent = std::ceil(std::log10(std::max(1.01 * *result.distance, 1e-14)));
    result.accepting_tolerance = pow(Rational(10), std::lround(exponent)).to_double();
  }
}

/// The enclosure of a `none`, if its steady state is not exact.
Enclosure* box_of(Result& result) {
  auto* dual =
      result.certificate.refutation ? std::get_if<DualRefutation>(&*result.certificate.refutation) : nullptr;
  return dual != nullptr && dual->steady_state && !dual->steady_state->radius.is_zero() ? &*dual->steady_state
                                                                                        : nullptr;
}

/// Why the result fails its check, if it does. A box is given as few digits as will pass.
std::optional<std::string> check(const Model& model, Result& result) {
  if (Enclosure* box = box_of(result)) {
    result.evidence = Evidence::validated;
    const Enclosure accurate = *box;
    for (long digits = 24; pow(Rational(10), -digits) > accurate.radius; digits *= 2) {
      for (const std::size_t s : box->varied) box->centre[s] = round_to_digits(accurate.centre[s], digits);
      box->radius = pow(Rational(10), 3 - digits);
      if (!verify(model, result).failure) return std::nullopt;
    }
    *box = accurate;
  }
  return verify(model, result).failure;
}

void confirm(const Model& model, Result& result) {
  if (const auto failure = check(model, result)) {
    give_up(result, Reason::unconfirmed,
            fmt::format("the answer \"{}\" failed its check: {}", name_of(result.status), *failure));
  }
}

/// Runs a search on the query's complexes, and turns each way in which it can end without a realization into
/// the result.
template <class Body>
Result conduct(const Model& model, const Query& query, bool all_complexes, Body body) {
  if (const auto fault = fault_of(query)) throw InputError(*fault + '.');
  Result result{.query = query, .warnings = model.warnings};
  try {
    try {
      if (auto term = negative_cross_effect(model.odes)) {
        throw Refuted{Reason::not_kinetic, *term, {}, -term->coefficient};
      }
      std::optional<ComplexSet> complexes;
      {
        const InStage stage(Stage::structure);
        const Network derived = model.network ? Network() : algorithm_1(model.odes);
        const Network& initial = model.network ? *model.network : derived;
        result.initial = structure_of(initial, model.species.size());
        if (all_complexes) complexes = complexes_for(model, query, initial);
      }
      const ComplexSet& searched = complexes ? *complexes : model.odes.monomials;
      for (const auto& [source, target] : query.forbidden) {
        if (searched.find(source) && searched.find(target)) continue;
        result.warnings.push_back(
            fmt::format("forbidding {} changes nothing: it has a complex that is not searched.",
                        equation_text(source, target, model.species)));
      }
      body(searched, result);
    } catch (Refuted& refuted) {
      record(std::move(refuted), result);
      confirm(model, result);
    }
  } catch (Undecided& undecided) {
    give_up(result, undecided.reason, std::move(undecided.obstacle));
  } catch (const TimeLimitReached&) {
    give_up(result, Reason::time_limit, "");
  }
  return result;
}

Query for_enumeration(Query query) {
  if (query.conjugate) throw InputError("graphs cannot be enumerated with --conjugate. Leave it out.");
  query.objective.reset();
  return query;
}

/// The graphs of a piece that has more than one.
struct Wheel {
  const Piece& piece;
  std::unique_ptr<Family> family;
  Edges dense;

  GraphStream stream() const { return {*family, dense, piece.required}; }
};

std::vector<Wheel> wheels_of(const Search& search) {
  std::vector<Wheel> wheels;
  for (const Piece& piece : search.pieces()) {
    if (piece.forced) continue;
    std::unique_ptr<Family> family = search.family_of(piece);
    Edges dense = search.dense_graph(piece, *family);
    wheels.push_back({piece, std::move(family), std::move(dense)});
  }
  return wheels;
}

/// The pieces are independent, so their graphs combine like the digits of an odometer.
void visit_graphs(const Search& search, const std::function<bool(std::vector<Reaction>)>& visit) {
  std::vector<Reaction> forced;
  for (const Piece& piece : search.pieces()) {
    if (piece.forced)
      forced.insert(forced.end(), piece.cheapest.reactions.begin(), piece.cheapest.reactions.end());
  }
  const std::vector<Wheel> wheels = wheels_of(search);
  std::vector<GraphStream> streams;
  std::vector<std::vector<Reaction>> rates;
  for (const Wheel& wheel : wheels) {
    streams.push_back(wheel.stream());
    rates.push_back(wheel.family->rates(wheel.dense));
  }
  for (bool more = true; more;) {
    checkpoint();
    std::vector<Reaction> reactions = forced;
    for (const std::vector<Reaction>& own : rates) reactions.insert(reactions.end(), own.begin(), own.end());
    if (!visit(std::move(reactions))) return;
    more = false;
    for (std::size_t i = 0; i < wheels.size() && !more; ++i) {
      more = streams[i].advance();
      if (!more) streams[i] = wheels[i].stream();
      rates[i] = wheels[i].family->rates(streams[i].current());
    }
  }
}

}  // namespace
}  // namespace search

Result find(const Model& model, const Query& query, const SearchOptions& options) {
  using namespace search;
  const bool all_complexes = needs_all_complexes(query);
  return conduct(model, query, all_complexes || !options.presolve,
                 [&](const ComplexSet& complexes, Result& result) {
                   if (!options.presolve && complexes.size() > unpresolved_complex_limit) {
                     throw InputError(
                         fmt::format("--no-presolve has a limit of {} complexes, and this search has {}. "
                                     "Leave it out, or use --complexes monomials.",
                                     unpresolved_complex_limit, complexes.size()));
                   }
                   if (query.conjugate) {
                     answer_conjugate(model, query, complexes, result);
                   } else {
                     answer(Search(model, query, complexes, all_complexes, options), result);
                   }
                   std::optional<Monitor> overtime;
                   if (result.status == Status::undecided) overtime.emplace();
                   confirm(model, result);
                 });
}

std::optional<Result> enumerate(const Model& model, Query query,
                                const std::function<bool(const Result&)>& visit) {
  using namespace search;
  query = for_enumeration(std::move(query));
  const bool all_complexes = query.property != Property::deficiency_zero;
  const SearchOptions options;
  Result end = conduct(model, query, all_complexes, [&](const ComplexSet& complexes, Result& start) {
    const Search search(model, query, complexes, all_complexes, options);
    start.status = Status::found;
    const InStage stage(Stage::linear_program);
    visit_graphs(search, [&](std::vector<Reaction> reactions) {
      Result result = start;
      search.describe(std::move(reactions), result);
      confirm(model, result);
      if (result.status != Status::found) throw Undecided{Reason::unconfirmed, result.obstacle};
      return visit(result);
    });
  });
  return end.status == Status::found ? std::nullopt : std::optional(std::move(end));
}

std::variant<Rational, Result> count_graphs(const Model& model, Query query,
                                            std::optional<std::size_t> limit) {
  using namespace search;
  query = for_enumeration(std::move(query));
  const bool all_complexes = query.property != Property::deficiency_zero;
  const SearchOptions options;
  Rational count;
  const auto is_enough = [&](const Rational& number) {
    return limit && number >= Rational::from_count(*limit);
  };
  Result end = conduct(model, query, all_complexes, [&](const ComplexSet& complexes, Result& result) {
    const Search search(model, query, complexes, all_complexes, options);
    const InStage stage(Stage::linear_program);
    count = 1;
    for (const Wheel& wheel : wheels_of(search)) {
      Rational own = 1;
      for (GraphStream stream = wheel.stream(); !is_enough(count * own) && stream.advance();) own += 1;
      count *= own;
    }
    result.status = Status::found;
  });
  if (end.status == Status::undecided) return end;
  return is_enough(count) ? Rational::from_count(*limit) : count;
}

}  // namespace kinreal
