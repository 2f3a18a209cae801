#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.hpp"

namespace bsgrep::cli {

/// The patterns from all of -e and -f in one text, which remembers where each came from.
class PatternList {
 public:
  explicit PatternList(char separator) : separator_(separator) {}

  /// Each of `lines` ends in the separator.
  void add(std::string lines, std::optional<std::string> file = std::nullopt);

  /// The separator ends each pattern.
  [[nodiscard]] std::string_view text() const { return text_; }

  [[nodiscard]] std::size_t size() const;

  /// "FILE:LINE: " for the pattern that holds this offset of the text, or empty.
  [[nodiscard]] std::string place_of(std::size_t offset) const;

  /// A diagnostic, with the pattern that it is about.
  struct Finding {
    const syntax::Diagnostic* diagnostic;
    std::string_view pattern;
    std::size_t offset;  ///< in the pattern
    std::string place;   ///< "FILE:LINE: ", or empty
  };

  /// Leaves out those about a pattern that repeats an earlier one.
  [[nodiscard]] std::vector<Finding> locate(std::span<const syntax::Diagnostic> diagnostics) const;

 private:
  struct Origin {
    std::size_t offset;
    std::optional<std::string> file;
  };

  [[nodiscard]] const Origin& origin_of(std::size_t offset) const;

  char separator_;
  std::string text_;
  std::vector<Origin> origins_;
};

}  // namespace bsgrep::cli
