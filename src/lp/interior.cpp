#include "lp/interior.hpp"

#include <Eigen/Cholesky>
#include <cmath>
#include <numeric>

#include "base/monitor.hpp"

namespace kinreal::lp {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::VectorXd;

constexpr int step_limit = 60;
constexpr double wanted_gap = 1e-7;
constexpr double regularization = 1e-12;
constexpr Index band = 16;

Index at(std::size_t i) { return static_cast<Index>(i); }

/// A, and the Cholesky factor of A·D·Aᵀ. The leading rows usually belong to one complex each, so that part of
/// the factor is a narrow band and costs almost nothing.
class NormalEquations {
 public:
  NormalEquations(const std::vector<Sparse<double>>& columns, Index rows)
      : columns_(columns), rows_(rows), lead_(rows) {
    for (const Sparse<double>& column : columns) {
      for (const auto& entry : column) {
        if (at(entry.index - column.front().index) >= band) lead_ = std::min(lead_, at(entry.index));
      }
    }
  }

  VectorXd times(const ArrayXd& x) const {
    VectorXd product = VectorXd::Zero(rows_);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      for (const auto& [row, value] : columns_[j]) product[at(row)] += value * x[at(j)];
    }
    return product;
  }

  ArrayXd transposed_times(const VectorXd& y) const {
    ArrayXd product = ArrayXd::Zero(at(columns_.size()));
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      for (const auto& [row, value] : columns_[j]) product[at(j)] += value * y[at(row)];
    }
    return product;
  }

  bool factorize(const ArrayXd& d) {
    factor_.setZero(rows_, rows_);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      for (auto a = columns_[j].begin(); a != columns_[j].end(); ++a) {
        for (auto b = a; b != columns_[j].end(); ++b)
          factor_(at(b->index), at(a->index)) += d[at(j)] * a->value * b->value;
      }
    }
    // Conservation laws make some rows dependent.
    factor_.diagonal().array() = factor_.diagonal().array() * (1 + regularization) + regularization;
    const Index rest = rows_ - lead_;
    for (Index k = 0; k < lead_; ++k) {
      if (!(factor_(k, k) > 0)) return false;
      factor_.col(k).tail(rows_ - k) /= std::sqrt(factor_(k, k));
      for (Index i = k + 1; i < std::min(lead_, k + band); ++i) {
        if (factor_(i, k) != 0)
          factor_.col(i).tail(rows_ - i) -= factor_(i, k) * factor_.col(k).tail(rows_ - i);
      }
    }
    Eigen::Ref<Eigen::MatrixXd> corner = factor_.bottomRightCorner(rest, rest);
    corner.selfadjointView<Eigen::Lower>().rankUpdate(factor_.bottomLeftCorner(rest, lead_), -1);
    return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(corner).info() == Eigen::Success;
  }

  VectorXd solve(VectorXd b) const {
    factor_.triangularView<Eigen::Lower>().solveInPlace(b);
    factor_.transpose().triangularView<Eigen::Upper>().solveInPlace(b);
    return b;
  }

 private:
  const std::vector<Sparse<double>>& columns_;
  Index rows_;
  Index lead_;
  Eigen::MatrixXd factor_;
};

/// The longest step, up to 1, that keeps the values nonnegative.
double step_within(const ArrayXd& values, const ArrayXd& change) {
  return 1 / std::max(1.0, (-change / values).maxCoeff());
}

}  // namespace

std::vector<std::size_t> likely_columns(const std::vector<Sparse<double>>& columns,
                                        const std::vector<double>& rhs, const std::vector<double>& cost,
                                        std::size_t count) {
  const Eigen::Map<const VectorXd> b(rhs.data(), at(rhs.size()));
  const Eigen::Map<const ArrayXd> c(cost.data(), at(cost.size()));
  NormalEquations a(columns, b.size());
  ArrayXd x = ArrayXd::Constant(c.size(), (1 + b.lpNorm<1>()) / static_cast<double>(c.size()));
  ArrayXd s = c.abs() + c.abs().mean() + 1;
  VectorXd y = VectorXd::Zero(b.size());
  for (int step = 0; step < step_limit && (x * s).sum() > wanted_gap * (1 + std::abs((c * x).sum()));
       ++step) {
    checkpoint();
    const ArrayXd d = x / s;
    if (!a.factorize(d)) break;
    const VectorXd primal_miss = b - a.times(x);
    const ArrayXd dual_miss = c - a.transposed_times(y) - s;
    VectorXd dy;
    ArrayXd dx;
    ArrayXd ds;
    const auto aim_at = [&](const ArrayXd& products) {
      const ArrayXd free_step = products / s - x;
      dy = a.solve(primal_miss + a.times(d * dual_miss - free_step));
      ds = dual_miss - a.transposed_times(dy);
      dx = free_step - d * ds;
    };
    aim_at(ArrayXd::Zero(c.size()));
    const double now = (x * s).mean();
    const double reachable = ((x + step_within(x, dx) * dx) * (s + step_within(s, ds) * ds)).mean();
    aim_at(now * std::pow(reachable / now, 3) - dx * ds);
    if (!dx.allFinite() || !ds.allFinite()) break;
    const double dual_step = 0.99 * step_within(s, ds);
    x += 0.99 * step_within(x, dx) * dx;
    s += dual_step * ds;
    y += dual_step * dy;
  }
  const ArrayXd ratio = x / s;
  const ArrayXd likelihood = ratio.isFinite().select(ratio, 0);
  std::vector<std::size_t> order(columns.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t j) { return likelihood[at(i)] > likelihood[at(j)]; });
  order.resize(std::min(count, order.size()));
  return order;
}

}  // namespace kinreal::lp
