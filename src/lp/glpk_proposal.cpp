#include "lp/glpk_proposal.hpp"

#include <cmath>

#include "base/monitor.hpp"
#include "lp/glpk_problem.hpp"
#include "lp/interior.hpp"

namespace kinreal::lp {
namespace {

/// With more columns than this for each row, GLPK is given only those that its duals ask for.
constexpr std::size_t wide_ratio = 6;
constexpr std::size_t interior_row_minimum = 100;
constexpr double price_tolerance = 1e-8;
constexpr double feasible_residual = 1e-6;
constexpr long double largest_value = 1e12L;

/// The numbers as doubles, divided by a power of two that brings them around 1 and none beyond 2^headroom.
std::vector<double> centred(const std::vector<Rational>& numbers, long headroom) {
  long sum = 0;
  long count = 0;
  long largest = std::numeric_limits<long>::min();
  for (const Rational& number : numbers) {
    if (number.is_zero()) continue;
    sum += number.magnitude();
    largest = std::max(largest, number.magnitude());
    ++count;
  }
  const long shift = count == 0 ? 0 : std::max(sum / count, largest - headroom);
  std::vector<double> result;
  result.reserve(numbers.size());
  for (const Rational& number : numbers) {
    const long double value = std::scalbln(number.to_long_double(), -shift);
    result.push_back(static_cast<double>(std::clamp(value, -largest_value, largest_value)));
  }
  return result;
}

class Proposer {
 public:
  Proposer(const Program& program, const std::vector<std::size_t>& feasible)
      : rows_(program.row_count()), cost_(centred(program.cost, 20)), is_loaded_(program.columns.size()) {
    for (const RationalVector& column : program.columns) columns_.push_back(rough(column, columns_.size()));
    glpk_(glp_add_rows, static_cast<int>(rows_));
    glpk_(glp_add_cols, static_cast<int>(rows_));
    const std::vector<double> rhs = centred(program.rhs, 16);
    for (std::size_t row = 0; row < rows_; ++row) {
      const int index = glpk_index(row);
      glpk_(glp_set_row_bnds, index, GLP_FX, rhs[row], rhs[row]);
      set_column(index, {{row, rhs[row] < 0 ? -1.0 : 1.0}}, 1);
      glpk_(glp_set_row_stat, index, GLP_NS);
      if (feasible.empty()) glpk_(glp_set_col_stat, index, GLP_BS);
    }
    for (const std::size_t variable : feasible) {
      if (!is_artificial(variable)) load(variable, 0);
      glpk_(glp_set_col_stat, glpk_index(is_artificial(variable) ? ~variable : rows_ + loaded_.size() - 1),
            GLP_BS);
    }
    if (columns_.size() <= wide_ratio * rows_) {
      for (std::size_t column = 0; column < columns_.size(); ++column) load(column, 0);
    } else if (feasible.empty() && rows_ >= interior_row_minimum && rows_ <= interior_row_limit) {
      for (const std::size_t column : likely_columns(columns_, rhs, cost_, 2 * rows_)) load(column, 0);
    }
  }

  std::vector<std::size_t> run() {
    if (optimize(false) && glpk_(glp_get_obj_val) < feasible_residual) {
      for (std::size_t row = 0; row < rows_; ++row) {
        glpk_(glp_set_col_bnds, glpk_index(row), GLP_FX, 0.0, 0.0);
        glpk_(glp_set_obj_coef, glpk_index(row), 0.0);
      }
      for (std::size_t i = 0; i < loaded_.size(); ++i) {
        glpk_(glp_set_obj_coef, glpk_index(rows_ + i), cost_[loaded_[i]]);
      }
      optimize(true);
    }
    std::vector<std::size_t> basic;
    for (std::size_t row = 0; row < rows_; ++row) {
      if (glpk_(glp_get_col_stat, glpk_index(row)) == GLP_BS) basic.push_back(artificial(row));
    }
    for (std::size_t i = 0; i < loaded_.size(); ++i) {
      if (glpk_(glp_get_col_stat, glpk_index(rows_ + i)) == GLP_BS) basic.push_back(loaded_[i]);
    }
    return basic;
  }

 private:
  /// A column whose entries are far from 1 is scaled, with its cost. That changes no basis.
  Sparse<double> rough(const RationalVector& column, std::size_t index) {
    long double largest = 0;
    for (const auto& entry : column) largest = std::max(largest, std::abs(entry.value.to_long_double()));
    if (!std::isfinite(largest) || largest == 0) return {};
    const long double scale = largest > 16 || largest < 1 ? 1 / largest : 1;
    cost_[index] = static_cast<double>(std::clamp(cost_[index] * scale, -largest_value, largest_value));
    Sparse<double> result;
    result.reserve(column.size());
    for (const auto& [row, value] : column) {
      const auto entry = static_cast<double>(value.to_long_double() * scale);
      if (std::abs(entry) > 1e-12) result.push_back({row, entry});
    }
    return result;
  }

  void set_column(int index, const Sparse<double>& entries, double cost) {
    std::vector<int> rows = {0};
    std::vector<double> values = {0};
    for (const auto& [row, value] : entries) {
      rows.push_back(glpk_index(row));
      values.push_back(value);
    }
    glpk_(glp_set_mat_col, index, static_cast<int>(entries.size()), rows.data(), values.data());
    glpk_(glp_set_col_bnds, index, GLP_LO, 0.0, 0.0);
    glpk_(glp_set_obj_coef, index, cost);
  }

  void load(std::size_t column, double cost) {
    if (is_loaded_[column]) return;
    set_column(glpk_(glp_add_cols, 1), columns_[column], cost);
    loaded_.push_back(column);
    is_loaded_[column] = true;
  }

  /// Loads the most promising column for each leading row. Tells whether there was any.
  bool generate_columns(bool own_costs) {
    std::vector<double> y(rows_);
    for (std::size_t row = 0; row < rows_; ++row) y[row] = glpk_(glp_get_row_dual, glpk_index(row));
    std::vector<Entry<double>> best(rows_, {0, price_tolerance});
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (is_loaded_[column] || columns_[column].empty()) continue;
      double gain = own_costs ? -cost_[column] : 0;
      double norm = 0;
      for (const auto& [row, value] : columns_[column]) {
        gain += y[row] * value;
        norm += value * value;
      }
      Entry<double>& leader = best[columns_[column].front().index];
      if (gain > 0 && gain / std::sqrt(norm) > leader.value) leader = {column, gain / std::sqrt(norm)};
    }
    const std::size_t before = loaded_.size();
    for (const auto& [column, gain] : best) {
      if (gain > price_tolerance) load(column, own_costs ? cost_[column] : 0);
    }
    return loaded_.size() > before;
  }

  bool optimize(bool own_costs) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.it_lim = static_cast<int>(std::min<std::size_t>(1000 + 100 * rows_, 1U << 30U));
    do {
      options.tm_lim = glpk_time_limit();
      const int failure = glpk_(glp_simplex, &options);
      checkpoint();
      if (failure != 0 || glpk_(glp_get_status) != GLP_OPT) return false;
      if (!own_costs && glpk_(glp_get_obj_val) < feasible_residual / 1000) break;
    } while (generate_columns(own_costs));
    return true;
  }

  GlpkProblem glpk_;
  std::size_t rows_;
  std::vector<double> cost_;
  std::vector<Sparse<double>> columns_;
  std::vector<bool> is_loaded_;
  std::vector<std::size_t> loaded_;  ///< in GLPK's order, after the artificial column of each row
};

}  // namespace

std::vector<std::size_t> glpk_proposal(const Program& program, const std::vector<std::size_t>& feasible) {
  if (program.row_count() == 0 || program.columns.empty()) return {};
  try {
    return Proposer(program, feasible).run();
  } catch (const GlpkFailure&) {
    return {};
  }
}

}  // namespace kinreal::lp
