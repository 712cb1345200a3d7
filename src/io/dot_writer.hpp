#pragma once

#include <string>
#include <string_view>

#include "network/model.hpp"
#include "network/notation.hpp"

namespace kinreal {

/// A DOT string, with its quotes, that Graphviz shows as exactly this text.
std::string dot_string(std::string_view text);

/// What a picture calls each species: its label, unless it has none or shares it with another.
SpeciesNames display_names(const Model& model);

/// The reaction graph for Graphviz. Complex i is the node `ci`, and each edge shows its rate to six digits.
std::string network_dot(const Network& network, const SpeciesNames& species, std::string_view title);

}  // namespace kinreal
