#include "dynamics/linear_solver.hpp"

#include <Eigen/SparseLU>

#include "algebra/elimination.hpp"

namespace kinreal {
namespace {

class DoubleSolver : public LinearSolver {
 public:
  explicit DoubleSolver(const std::vector<Sparse<Real>>& rows) {
    std::vector<Eigen::Triplet<double>> entries;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      // SparseLU needs a place for each pivot, even in a singular matrix.
      entries.emplace_back(static_cast<int>(i), static_cast<int>(i), 0);
      for (const auto& [column, value] : rows[i]) {
        entries.emplace_back(static_cast<int>(i), static_cast<int>(column), value.to_double());
      }
    }
    const auto size = static_cast<Eigen::Index>(rows.size());
    Eigen::SparseMatrix<double> matrix(size, size);
    matrix.setFromTriplets(entries.begin(), entries.end());
    lu_.compute(matrix);
  }

  std::optional<std::vector<Real>> solve(const std::vector<Real>& rhs) const override {
    if (lu_.info() != Eigen::Success) return std::nullopt;
    // A residual can be far below the range of doubles.
    long exponent = -(1L << 30);
    for (const Real& value : rhs) exponent = std::max(exponent, value.magnitude());
    const Real down = Real::power_of_two(-exponent);
    Eigen::VectorXd b(rhs.size());
    std::transform(rhs.begin(), rhs.end(), b.begin(),
                   [&](const Real& value) { return (value * down).to_double(); });
    const Eigen::VectorXd x = lu_.solve(b);
    if (!x.allFinite()) return std::nullopt;
    const Real up = Real::power_of_two(exponent);
    std::vector<Real> result;
    result.reserve(rhs.size());
    for (const double value : x) result.push_back(Real::from_double(value) * up);
    return result;
  }

 private:
  Eigen::SparseLU<Eigen::SparseMatrix<double>> lu_;
};

class FullSolver : public LinearSolver {
 public:
  FullSolver(std::vector<Sparse<Real>> rows, std::size_t size) : factors_(std::move(rows), size) {}

  std::optional<std::vector<Real>> solve(const std::vector<Real>& rhs) const override {
    if (factors_.rank() < factors_.row_count()) return std::nullopt;
    return factors_.solve(rhs);
  }

 private:
  Elimination<Real> factors_;
};

}  // namespace

std::unique_ptr<LinearSolver> factorize(std::vector<Sparse<Real>> rows, Arithmetic arithmetic) {
  const std::size_t size = rows.size();
  if (arithmetic == Arithmetic::doubles && size > 0) return std::make_unique<DoubleSolver>(rows);
  return std::make_unique<FullSolver>(std::move(rows), size);
}

}  // namespace kinreal
