#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "batch/job.hpp"
#include "cli/exit_code.hpp"

namespace kinreal::cli {

struct BatchOptions {
  batch::Selection selection;
  batch::Job job;
  std::optional<std::size_t> jobs;
  bool resume = false;
  bool json = false;
  bool update_baseline = false;
  /// Each is empty where it was not given.
  std::string output;
  std::string baseline;
  std::string csv;
  std::string html;
  std::string junit;
};

ExitCode run(const BatchOptions& options);

/// These read the values of --shard, --jobs and --memory-limit. They throw InputError.
batch::Shard parse_shard(std::string_view text);
std::size_t parse_jobs(std::string_view text);
std::size_t parse_memory_limit(std::string_view text);

}  // namespace kinreal::cli
