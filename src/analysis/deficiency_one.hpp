#pragma once

#include "network/structure.hpp"

namespace kinreal {

/// The hypotheses of Feinberg's Deficiency One Theorem: no linkage class has a deficiency above one, their
/// deficiencies add up to the network's, and each holds exactly one terminal strong linkage class.
bool meets_deficiency_one_hypotheses(const Network& network, const Structure& structure);

}  // namespace kinreal
