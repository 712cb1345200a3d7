#pragma once

// The two ways in which a search ends without a realization. Either can happen at any depth, so they are
// thrown.

#include <optional>
#include <string>
#include <vector>

#include "certificate/certificate.hpp"
#include "kinreal/terms.hpp"

namespace kinreal::search {

struct Refuted {
  Reason reason;
  Refutation refutation;
  std::vector<Step> trace;
  std::optional<Rational> auxiliary_optimum;
  std::optional<double> distance;
};

struct Undecided {
  Reason reason;
  std::string obstacle;
};

}  // namespace kinreal::search
