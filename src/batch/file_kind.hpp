#pragma once

#include <filesystem>

namespace kinreal::batch {

enum class FileKind {
  model,   ///< by its extension or by its start; it may still be a faulty one
  output,  ///< written by `batch` or `find`, in this run or another
  other,
};

/// Reads only the start of the file.
FileKind kind_of(const std::filesystem::path& file);

}  // namespace kinreal::batch
