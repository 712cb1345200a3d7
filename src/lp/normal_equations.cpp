#include "lp/normal_equations.hpp"

#include <Eigen/Cholesky>
#include <cmath>
#include <span>
#include <vector>

#include "base/parallel.hpp"

namespace kinreal::lp {
namespace {

constexpr double regularization = 1e-12;
constexpr Eigen::Index band_width = 16;
/// With fewer than one in this many entries, the block below the band is multiplied entry by entry.
constexpr Eigen::Index sparse_ratio = 3;
constexpr Eigen::Index many_rows = 150;

}  // namespace

NormalEquations::NormalEquations(const RoughMatrix& a) : lead_(a.rows()) {
  for (Eigen::Index j = 0; j < a.cols(); ++j) {
    const RoughMatrix::InnerIterator first(a, j);
    for (RoughMatrix::InnerIterator entry = first; entry; ++entry) {
      if (entry.row() - first.row() >= band_width) lead_ = std::min(lead_, entry.row());
    }
  }
  rest_ = a.rows() - lead_;
}

void NormalEquations::assemble(const RoughMatrix& a, const Eigen::ArrayXd& d) {
  band_.setZero(band_width, lead_);
  below_.setZero(rest_, lead_);
  corner_.setZero(rest_, rest_);
  for (Eigen::Index j = 0; j < a.cols(); ++j) {
    for (RoughMatrix::InnerIterator upper(a, j); upper; ++upper) {
      const Eigen::Index k = upper.row();
      const double factor = d[j] * upper.value();
      RoughMatrix::InnerIterator lower = upper;
      for (; lower && lower.row() < lead_; ++lower) band_(lower.row() - k, k) += factor * lower.value();
      auto column = k < lead_ ? below_.col(k) : corner_.col(k - lead_);
      for (; lower; ++lower) column[lower.row() - lead_] += factor * lower.value();
    }
  }
  // Conservation laws make some rows dependent.
  band_.row(0).array() = band_.row(0).array() * (1 + regularization) + regularization;
  corner_.diagonal().array() = corner_.diagonal().array() * (1 + regularization) + regularization;
}

void NormalEquations::update_corner() {
  if ((below_.array() != 0).count() * sparse_ratio > below_.size()) {
    // Two triangles, and the square between them, which is as much work as both.
    const Eigen::Index top = rest_ / 2;
    const Eigen::Index bottom = rest_ - top;
    run_tasks(2, rest_ >= many_rows, [&](std::size_t task) {
      if (task == 0) {
        corner_.bottomLeftCorner(bottom, top).noalias() -=
            below_.bottomRows(bottom) * below_.topRows(top).transpose();
        return;
      }
      for (const auto& [first, size] :
           {std::pair<Eigen::Index, Eigen::Index>(0, top), std::pair(top, bottom)}) {
        corner_.block(first, first, size, size)
            .selfadjointView<Eigen::Lower>()
            .rankUpdate(below_.middleRows(first, size), -1);
      }
    });
    return;
  }
  // Each task takes every other column of the corner.
  run_tasks(2, rest_ >= many_rows, [&](std::size_t task) {
    std::vector<std::pair<Eigen::Index, double>> entries;
    for (Eigen::Index k = 0; k < lead_; ++k) {
      entries.clear();
      for (Eigen::Index i = 0; i < rest_; ++i) {
        if (below_(i, k) != 0) entries.emplace_back(i, below_(i, k));
      }
      for (auto upper = entries.begin(); upper != entries.end(); ++upper) {
        if (static_cast<std::size_t>(upper->first) % 2 != task) continue;
        auto column = corner_.col(upper->first);
        const double factor = upper->second;
        for (const auto& [row, value] : std::span(upper, entries.end())) column[row] -= value * factor;
      }
    }
  });
}

bool NormalEquations::factorize(const RoughMatrix& a, const Eigen::ArrayXd& d) {
  assemble(a, d);
  for (Eigen::Index k = 0; k < lead_; ++k) {
    if (!(band_(0, k) > 0)) return false;
    const double scale = 1 / std::sqrt(band_(0, k));
    band_.col(k) *= scale;
    below_.col(k) *= scale;
    for (Eigen::Index i = 1; i < band_width; ++i) {
      if (band_(i, k) == 0) continue;
      band_.col(k + i).head(band_width - i) -= band_(i, k) * band_.col(k).tail(band_width - i);
      below_.col(k + i) -= band_(i, k) * below_.col(k);
    }
  }
  update_corner();
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(corner_).info() == Eigen::Success;
}

Eigen::VectorXd NormalEquations::solve(Eigen::VectorXd b) const {
  const auto reach = [&](Eigen::Index k) { return std::min(band_width, lead_ - k) - 1; };
  for (Eigen::Index k = 0; k < lead_; ++k) {
    b[k] /= band_(0, k);
    b.segment(k + 1, reach(k)) -= b[k] * band_.col(k).segment(1, reach(k));
  }
  Eigen::VectorXd tail = b.tail(rest_) - below_ * b.head(lead_);
  corner_.triangularView<Eigen::Lower>().solveInPlace(tail);
  corner_.transpose().triangularView<Eigen::Upper>().solveInPlace(tail);
  b.tail(rest_) = tail;
  for (Eigen::Index k = lead_; k-- > 0;) {
    b[k] -= below_.col(k).dot(tail) + band_.col(k).segment(1, reach(k)).dot(b.segment(k + 1, reach(k)));
    b[k] /= band_(0, k);
  }
  return b;
}

}  // namespace kinreal::lp
