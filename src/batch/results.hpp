#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batch/job.hpp"
#include "batch/line_file.hpp"

namespace kinreal::batch {

/// The lines of a run. Each goes to a journal on disk as soon as it is finished, and the output is replaced
/// only when all are. Each function throws InputError.
class Results {
 public:
  struct Observer {
    /// Gets each line in order, as early as that order allows. May be empty.
    std::function<void(std::string_view line)> next_line;
    /// Called several times a second.
    std::function<void(std::size_t finished)> progress;
  };

  /// The journal lies beside `output`. If that is empty or no regular file, it is a nameless scratch file.
  Results(const ModelList& models, std::string output);

  const ModelList& models() const { return models_; }
  /// Whether the journal outlives an interrupted run.
  bool can_resume() const { return !journal_path_.empty(); }

  /// Takes over the lines of the output and of the journal that are still current. Returns their number.
  std::size_t resume(const Job& job);
  /// Solves each model that has no line, `jobs` at a time.
  void complete(const Job& job, std::size_t jobs, const Observer& observer);
  /// Replaces the output.
  void save() const;
  /// For when the output is saved.
  void remove_journal() const;

  Summary summary(std::size_t index) const;

 private:
  void take_current_lines(const LineFile& file, const Job& job);

  const ModelList& models_;
  std::string output_;
  std::string journal_path_;
  LineFile journal_;
  std::optional<LineFile> earlier_output_;
  std::vector<LineFile::Place> lines_;  ///< by model
  std::size_t finished_ = 0;
};

}  // namespace kinreal::batch
