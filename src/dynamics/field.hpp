#pragma once

#include <cstddef>
#include <vector>

#include "algebra/real.hpp"
#include "network/odes.hpp"

namespace kinreal {

/// How an equation f_s = production − consumption is brought to a size of about 1.
enum class Scaled {
  share,  ///< f_s over its turnover, production + consumption; its derivative treats the turnover as a
          ///< constant
  ratio,  ///< ln(production / consumption), which is nearly linear in ln x far from a steady state
};

/// The right-hand side of the ODEs at one positive point, at the current Precision.
class Field {
 public:
  Field(const Odes& odes, const std::vector<Real>& x);

  /// 1 for an equation without terms.
  Real turnover(std::size_t species) const;
  /// Each equation must have terms of both signs, or none.
  std::vector<Real> residual(Scaled form) const;
  /// The derivatives of the residual with respect to ln x.
  std::vector<Sparse<Real>> jacobian(Scaled form) const;
  /// log2 of the ratio of the largest term to the smallest.
  long range() const { return range_; }

 private:
  const Odes& odes_;
  std::vector<Real> terms_;  ///< in the order of the coefficients
  std::vector<Real> production_;
  std::vector<Real> consumption_;
  long range_ = 0;
};

/// Whether each species is both produced and consumed, or neither. A positive steady state needs that.
bool can_rest(const Odes& odes);

Real largest_magnitude(const std::vector<Real>& values);

}  // namespace kinreal
