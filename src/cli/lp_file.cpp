#include "cli/lp_file.hpp"

#include <fmt/format.h>

#include "io/message.hpp"

namespace kinreal::cli {
namespace {

constexpr std::size_t terms_per_line = 6;

std::string sum_text(const RationalVector& terms) {
  std::string text;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0 && i % terms_per_line == 0) text += "\n   ";
    const Rational size = abs(terms[i].value);
    text += fmt::format(" {} {}k{}", terms[i].value.sign() < 0 ? '-' : '+',
                        size == 1 ? "" : to_decimal(size, 17) + ' ', terms[i].index + 1);
  }
  // The format has no empty sum.
  return terms.empty() ? " 0 k1" : text;
}

}  // namespace

std::string lp_file_text(const RateProgram& rates, bool maximize, const SpeciesNames& species) {
  const lp::Program& program = rates.program;
  std::string text =
      "\\ The variables are rate constants. The mass-action rows come first, then those for balance.\n";
  for (std::size_t i = 0; i < rates.reactions.size(); ++i) {
    text +=
        fmt::format("\\ k{}: {}\n", i + 1,
                    printable(equation_text(rates.reactions[i].source, rates.reactions[i].target, species)));
  }
  text += fmt::format("{}\n sum:{}\nSubject To\n", maximize ? "Maximize" : "Minimize",
                      sum_text(to_sparse(program.cost)));
  std::vector<RationalVector> rows = transposed(program.columns, program.row_count());
  if (rows.empty()) text += " c1: 0 k1 = 0\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    text += fmt::format(" c{}:{} = {}\n", i + 1, sum_text(rows[i]), to_decimal(program.rhs[i], 17));
  }
  return text + "End\n";
}

}  // namespace kinreal::cli
