#pragma once

#include <string>

#include "io/read_options.hpp"
#include "network/model.hpp"

namespace kinreal {

/// Reads a model from a file, or from standard input for "-". Throws InputError.
Model read_model(const std::string& path, const ReadOptions& options = {});

/// Reads the bytes of a JSON, SBML or BioNetGen .net file. The content tells the format and the encoding.
Model parse_model(std::string text, const std::string& file_name, const ReadOptions& options = {});

}  // namespace kinreal
