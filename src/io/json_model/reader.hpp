#pragma once

#include "io/json_value.hpp"
#include "io/read_options.hpp"
#include "network/model.hpp"

namespace kinreal {

/// Reads a model in any of its three forms: odes, reactions, or Y and A_k. Throws InputError.
Model read_json_model(const JsonValue& object, const ReadOptions& options = {});

}  // namespace kinreal
