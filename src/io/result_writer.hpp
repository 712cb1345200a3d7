#pragma once

#include <string>

#include "certificate/result.hpp"
#include "io/json_writer.hpp"
#include "io/read_options.hpp"
#include "network/model.hpp"

namespace kinreal {

inline constexpr long result_format_version = 1;

/// Writes an object.
void write_structure(JsonWriter& json, const Structure& structure);

/// Writes the members of a result into an open object. `reading` is how the model was read, which `verify`
/// repeats.
void write_result_members(JsonWriter& json, const Model& model, const Result& result,
                          const ReadOptions& reading = {});

/// A whole result file.
std::string result_json(const Model& model, const Result& result, const ReadOptions& reading = {},
                        JsonWriter::Layout layout = JsonWriter::Layout::pretty);

}  // namespace kinreal
