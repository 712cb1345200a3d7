#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "batch/line_file.hpp"
#include "batch/model_list.hpp"
#include "batch/summary.hpp"

namespace kinreal::batch {

/// The answers of an earlier run: its results, or the short lines of baseline_line(), in any order.
class Baseline {
 public:
  /// Throws InputError for a file that is missing or malformed.
  Baseline(const std::string& path, const ModelList& models);

  std::optional<Summary> summary(std::size_t index) const;
  /// The lines of this shard that have no model now, by name.
  const std::map<std::string, Summary>& gone() const { return gone_; }

 private:
  LineFile file_;
  std::vector<LineFile::Place> lines_;  ///< by model
  std::map<std::string, Summary> gone_;
};

/// The answer in a few words: "found (min-l1 1.5)".
std::string answer_text(const Summary& summary);

/// Each difference in what the mathematics fixes, as "rank 2 -> 3".
std::vector<std::string> differences(const Summary& before, const Summary& now);

/// Only what differences() looks at, so that a committed baseline changes only when an answer does.
std::string baseline_line(const Summary& summary);

}  // namespace kinreal::batch
