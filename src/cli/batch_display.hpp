#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "batch/report.hpp"

namespace kinreal::cli {

/// A bar on standard error, if that is a terminal.
class ProgressBar {
 public:
  ProgressBar(std::size_t finished, std::size_t total);
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(std::size_t finished);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t resumed_;
  std::size_t total_;
  bool on_terminal_;
  bool visible_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_;
};

/// One line for each model that differs from the baseline.
void print_differences(const batch::Report& report, int descriptor);

/// To standard error: the first models without a verdict, then the table of totals.
void print_summary(const batch::Report& report);

}  // namespace kinreal::cli
