#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/message.hpp"
#include "base/monitor.hpp"
#include "formats/json_model/context.hpp"
#include "formats/reaction_collector.hpp"

namespace kinreal::json_model {
namespace {

void check_length(const JsonValue& list, std::size_t wanted, std::string_view why) {
  const std::size_t length = list.items().size();
  if (length != wanted) list.fail(fmt::format("this has {} entries, but needs {}: {}.", length, wanted, why));
}

/// The columns of Y.
std::vector<Complex> read_complexes(Context& context, const JsonValue& y) {
  std::vector<Complex> complexes(y.items()[0].items().size());
  std::vector<long> sizes(complexes.size());
  for (std::size_t i = 0; i < y.items().size(); ++i) {
    const JsonValue& row = y.items()[i];
    check_length(row, complexes.size(), "each row of Y is as long as the first");
    for (std::size_t j = 0; j < complexes.size(); ++j) {
      const JsonValue& entry = row.items()[j];
      const Rational count = context.constant(entry);
      if (count.is_zero()) continue;
      if (!count.is_integer() || count.sign() < 0) entry.fail("an entry of Y is a whole number from 0 up.");
      if (count + sizes[j] > limits::degree) {
        entry.fail(fmt::format("this complex is past the limit of {} molecules.", limits::degree));
      }
      complexes[j].push_back({i, *count.to_long()});
      sizes[j] += *count.to_long();
    }
  }
  return complexes;
}

std::vector<RationalVector> read_rows(Context& context, const JsonValue& a_k, std::size_t size) {
  check_length(a_k, size, "A_k has a row for each complex, that is for each column of Y");
  std::vector<RationalVector> rows(size);
  for (std::size_t i = 0; i < size; ++i) {
    checkpoint();
    const JsonValue& row = a_k.items()[i];
    check_length(row, size, "A_k has a column for each column of Y");
    for (std::size_t j = 0; j < size; ++j) {
      Rational rate = context.constant(row.items()[j]);
      if (i != j && rate.sign() < 0)
        row.items()[j].fail("a rate constant, off the diagonal, cannot be negative.");
      if (rate.is_zero()) continue;
      for (const std::size_t line : {i, j}) context.note_rate({{line, 1}}, rate, row.items()[j]);
      rows[i].push_back({j, std::move(rate)});
    }
  }
  return rows;
}

Rational sum_of(const RationalVector& line) {
  Rational sum;
  for (const auto& entry : line) sum += entry.value;
  return sum;
}

/// Whether a row or column that should add up to zero may miss that by rounding: to 0.1 %, or by less than
/// half a unit in the last decimal place for each entry.
bool fits_by_rounding(const RationalVector& line) {
  const Rational miss = abs(sum_of(line));
  if (miss * 1000 <= largest_magnitude(line)) return true;
  Rational unit = 1;
  for (const auto& entry : line) {
    while (unit * 1'000'000'000'000 > 1 && !(entry.value / unit).is_integer()) unit /= 10;
  }
  return unit < 1 && 2 * miss < unit * Rational::from_count(line.size());
}

struct Fit {
  std::optional<std::size_t> first_misfit;
  double miss = 0;  ///< relative, summed over the lines
};

Fit fit_of(const std::vector<RationalVector>& lines) {
  Fit fit;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].empty()) continue;
    fit.miss += (abs(sum_of(lines[i])) / largest_magnitude(lines[i])).to_double();
    if (!fit.first_misfit && !fits_by_rounding(lines[i])) fit.first_misfit = i;
  }
  return fit;
}

/// The diagonal is redundant, and so the one check that the matrix is the right way round.
void check_diagonal(Context& context, const JsonValue& a_k, const std::vector<RationalVector>& rows,
                    const std::vector<RationalVector>& columns) {
  const Fit by_column = fit_of(columns);
  if (by_column.miss < 1e-12) return;
  if (const Fit by_row = fit_of(rows);
      !by_row.first_misfit && (by_column.first_misfit || 10 * by_row.miss < by_column.miss)) {
    a_k.fail_at_key(
        "the rows add up to zero but the columns do not, so this is the transpose. A_k[i][j] is the rate "
        "constant from complex j to complex i: transpose the matrix.");
  }
  if (!by_column.first_misfit) return;
  bool blank = true;
  for (std::size_t j = 0; j < columns.size(); ++j) blank = blank && find_entry(columns[j], j) == nullptr;
  if (blank) {
    context.model.warnings.emplace_back(
        "The diagonal of A_k is zero and was filled in; A_k[i][j] is read as the rate from complex j to i.");
    return;
  }
  const std::size_t j = *by_column.first_misfit;
  a_k.items()[j].items()[j].fail(
      fmt::format("each column must add up to zero, so this diagonal entry should be {}.",
                  to_decimal(value_at(columns[j], j) - sum_of(columns[j]), 15)));
}

/// The entries come in the order of the Outline.
void add_entries(Context& context, const JsonValue& a_k, const std::vector<Complex>& complexes) {
  check_length(a_k, complexes.size(), "A_k has a row for each complex, that is for each column of Y");
  std::vector<StatedReaction> reactions;
  for (std::size_t i = 0; i < complexes.size(); ++i) {
    const JsonValue& row = a_k.items()[i];
    check_length(row, complexes.size(), "A_k has a column for each column of Y");
    for (std::size_t j = 0; j < complexes.size(); ++j) {
      if (i == j || is_blank_entry(row.items()[j])) continue;
      const Formula rate = formula_of(row.items()[j]);
      reactions.push_back({{complexes[j], as_rationals(complexes[i])}, rate, rate});
    }
  }
  add_reactions(reactions, context.scope, context.model.species, context.scheme.value());
}

}  // namespace

bool is_blank_entry(const JsonValue& entry) {
  return entry.text() == "0" || Rational::parse(trimmed(entry.text())) == Rational();
}

void read_matrices(Context& context, const JsonValue& y, const JsonValue& a_k) {
  if (context.keys.find("species") != nullptr) {
    check_length(y, context.species.size(), "Y has a row for each species");
  } else {
    for (std::size_t i = 1; i <= y.items().size(); ++i) context.species.add(fmt::format("X{}", i));
  }
  context.define_names();
  const std::vector<Complex> complexes = read_complexes(context, y);
  if (context.scheme) return add_entries(context, a_k, complexes);
  const std::vector<RationalVector> rows = read_rows(context, a_k, complexes.size());
  const std::vector<RationalVector> columns = transposed(rows, rows.size());
  check_diagonal(context, a_k, rows, columns);

  ReactionCollector collector(context.species.size());
  for (std::size_t j = 0; j < complexes.size(); ++j) {
    for (const auto& [i, rate] : columns[j]) {
      if (i != j) collector.add_reaction(complexes[j], complexes[i], rate);
    }
  }
  // A number that is zero means no reaction, but a formula means one whose rate happens to be zero.
  for (std::size_t i = 0; i < complexes.size(); ++i) {
    for (std::size_t j = 0; j < complexes.size(); ++j) {
      const JsonValue& entry = a_k.items()[i].items()[j];
      if (i == j || entry.is_number() || find_entry(rows[i], j) != nullptr ||
          Rational::parse(trimmed(entry.text())))
        continue;
      collector.add_reaction(complexes[j], complexes[i], 0);
    }
  }
  Model& model = context.model;
  std::move(collector).fill(model);
  for (const Complex& complex : complexes) {
    if (!model.network->complexes.find(complex)) model.extra_complexes.push_back(complex);
  }
}

}  // namespace kinreal::json_model
