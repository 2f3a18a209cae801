#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "input/form.hpp"

namespace bsgrep::input {

/// Turns text back into the encoding that an input was converted from, without the form's mark. For
/// an input that was not converted it copies.
class Encoder {
 public:
  /// Throws Error.
  explicit Encoder(const Form& form);
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;
  ~Encoder();

  /// `utf8` holds whole characters. Throws Error if it is invalid, or if the encoding lacks one.
  void append(std::string& out, std::string_view utf8);

  /// Writes what was held back, and returns to the initial shift state.
  void finish(std::string& out);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace bsgrep::input
