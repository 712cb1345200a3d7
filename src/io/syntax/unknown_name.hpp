#pragma once

#include <string>
#include <string_view>

#include "io/syntax/scope.hpp"

namespace kinreal {

/// Says that a formula uses a name that is not defined, with the likeliest cause and its fix.
std::string describe_unknown_name(std::string_view name, const Scope& scope);

}  // namespace kinreal
