#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "io/read_options.hpp"
#include "network/model.hpp"

namespace kinreal {

/// Reads SBML of Level 1, 2 or 3 from UTF-8 text. Throws InputError for what is not an autonomous
/// polynomial system. The external models of the comp package are read only from `folder` and below it.
Model read_sbml(std::string_view text, const std::string& file_name, const ReadOptions& options,
                const std::optional<std::filesystem::path>& folder);

}  // namespace kinreal
