#pragma once

#include <cstddef>
#include <vector>

#include "algebra/real.hpp"
#include "network/odes.hpp"

namespace kinreal {

/// The right-hand side of the ODEs at one positive point, at the current Precision.
class Field {
 public:
  Field(const Odes& odes, const std::vector<Real>& x);

  /// The sum of the sizes of an equation's terms; 1 for an equation without any.
  const Real& turnover(std::size_t species) const { return turnover_[species]; }
  /// f_s / turnover_s, which lies in [−1, 1].
  const std::vector<Real>& residual() const { return residual_; }
  /// The derivatives of f_s with respect to ln x, over turnover_s.
  std::vector<Sparse<Real>> jacobian() const;
  /// log2 of the ratio of the largest term to the smallest.
  long range() const { return range_; }

 private:
  const Odes& odes_;
  std::vector<Real> terms_;  ///< in the order of the coefficients
  std::vector<Real> turnover_;
  std::vector<Real> residual_;
  long range_ = 0;
};

Real largest_magnitude(const std::vector<Real>& values);

}  // namespace kinreal
