#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "match/settings.hpp"

namespace bsgrep::fuzz {

/// An input of the form: a line of flags, patterns one a line, a form feed, and a text.
struct Question {
  explicit Question(std::string_view input);

  [[nodiscard]] bool has(char flag) const { return flags.find(flag) != std::string_view::npos; }

  std::string_view flags;
  match::Settings settings;
  /// Each ends in a newline.
  std::string patterns;
  std::string_view text;
};

/// An upper bound on the length of `patterns` with their counted repeats written out.
double written_out_length(std::string_view patterns);

}  // namespace bsgrep::fuzz
