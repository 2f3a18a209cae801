#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bsgrep::syntax {

/// A fault or a warning about a stretch of the text that was parsed.
struct Diagnostic {
  std::size_t offset = 0;
  std::size_t length = 0;
  std::string message;      ///< "unmatched ( in the pattern"
  std::string cure;         ///< "write \( for the character itself, or use -F"; may be empty
  std::string gnu_message;  ///< GNU grep's words for the same, without the program's name
  /// GNU grep puts `FILE:LINE:` before only some of its messages.
  bool gnu_names_line = true;
  /// Whether it is about something that may be a construct of Perl's.
  bool suggests_perl = false;
};

/// At least one fault, and at most one for each pattern of a list.
class Error : public std::runtime_error {
 public:
  explicit Error(std::vector<Diagnostic> faults)
      : std::runtime_error(faults.front().message), faults_(std::move(faults)) {}

  [[nodiscard]] const std::vector<Diagnostic>& faults() const { return faults_; }

 private:
  std::vector<Diagnostic> faults_;
};

}  // namespace bsgrep::syntax
