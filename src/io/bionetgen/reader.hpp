#pragma once

#include <string>
#include <string_view>

#include "io/read_options.hpp"
#include "network/model.hpp"

namespace kinreal {

/// Reads the decoded text of a BioNetGen .net file. Species k is named S<k>. Throws InputError.
Model read_net(std::string_view text, const std::string& file_name, const ReadOptions& options);

}  // namespace kinreal
