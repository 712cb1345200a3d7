#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "certificate/result.hpp"
#include "lp/program.hpp"
#include "network/model.hpp"

namespace kinreal {

/// The size of the problem, before and after the presolve.
struct Sizes {
  std::size_t complexes = 0;
  std::size_t supported_pairs = 0;  ///< left by the support rule
  std::size_t live_pairs = 0;       ///< left by the cones and cycles
  std::size_t parts = 0;            ///< independent problems
  std::size_t free_parts = 0;       ///< those whose rates are not forced
  std::size_t lp_rows = 0;          ///< summed over the LPs for the balance constraints
  std::size_t lp_columns = 0;
};

/// The LP of a search, with one rate constant for each reaction as its variables.
struct RateProgram {
  lp::Program program;
  std::vector<Equation> reactions;
};

/// How to search, and where to leave more than the result. None of it changes the verdict.
struct SearchOptions {
  /// Without the presolve, the LP has every pair of complexes, as in the paper.
  bool presolve = true;
  Sizes* sizes = nullptr;
  /// Filled if the search gets as far as an LP.
  std::optional<RateProgram>* program = nullptr;
};

/// Answers a query. The result has passed verify(); one that would not is `undecided`, as is one that runs
/// into the time limit of the thread's Monitor. Without an objective, any realization will do, and only the
/// monomials are searched where they suffice. Throws InputError if the query's options do not go together.
Result find(const Model& model, const Query& query, const SearchOptions& options = {});

/// Visits a result for each reaction graph that has the query's property, until `visit` returns false. The
/// query's objective is ignored. Returns the `none` or `undecided` result that ended the search, if any.
std::optional<Result> enumerate(const Model& model, Query query,
                                const std::function<bool(const Result&)>& visit);

/// The number of those graphs, or of `limit` if there are more; or else the `undecided` result that ended the
/// count.
std::variant<Rational, Result> count_graphs(const Model& model, Query query,
                                            std::optional<std::size_t> limit);

}  // namespace kinreal
