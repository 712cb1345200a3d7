#pragma once

#include <stdexcept>

namespace kinreal {

/// A model, result or option that cannot be used. The message names the file, the place and the fix.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace kinreal
