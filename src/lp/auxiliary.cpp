#include "lp/auxiliary.hpp"

namespace kinreal::lp {

Feasibility solve_auxiliary(Program program, Noise noise, Start start) {
  const std::size_t first = program.columns.size();
  program.cost.assign(first, 0);
  for (std::size_t row = 0; row < program.row_count(); ++row) {
    program.add_column({{row, program.rhs[row].sign() < 0 ? -1 : 1}}, 1);
  }
  noise.cost.reset();
  Solution solution = solve(std::move(program), noise, start);
  Feasibility result{0, std::move(solution.y)};
  for (const auto& [column, value] : solution.x) {
    if (column >= first) result.optimum += value;
  }
  return result;
}

}  // namespace kinreal::lp
