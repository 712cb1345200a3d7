#pragma once

// What the parts of the checker share.

#include <stdexcept>
#include <string>

#include "certificate/verify.hpp"

namespace kinreal::checker {

class FailedClaim : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw FailedClaim(otherwise);
}

struct Case {
  const Model& model;
  const Result& result;
  /// The complexes that the query allows, the monomials first.
  const ComplexSet& complexes;
  Verification& report;
};

/// Each returns the strength of what it proved, or throws FailedClaim.
Evidence check_refutation(const Case& claim);
Evidence check_realization(const Case& claim);
void check_objective(const Case& claim);

}  // namespace kinreal::checker
