#pragma once

#include <regex.h>

#include <cstddef>
#include <optional>
#include <string_view>

#include "syntax/options.hpp"

namespace bsgrep::match {

/// An extended expression on the C library's regex, through the GNU interface, which takes NULs.
/// It locks while it runs, so each thread wants its own. It must be made and used in one locale.
/// It may read the byte after a line, which must be there.
/// Every function throws std::runtime_error when it cannot give an answer.
class LibcRegex {
 public:
  LibcRegex(std::string_view pattern, syntax::Case letter_case);
  LibcRegex(const LibcRegex&) = delete;
  LibcRegex& operator=(const LibcRegex&) = delete;
  ~LibcRegex();

  /// Where the first match at or after `from` begins.
  std::optional<std::size_t> first_begin(std::string_view line, std::size_t from);

  /// Where the longest match from `begin` ends that does not go past `limit`.
  std::optional<std::size_t> longest_end(std::string_view line, std::size_t begin,
                                         std::size_t limit);

 private:
  regex_t compiled_{};
  /// Never read. Only when asked for the groups does the library check that a match has any:
  /// without them, `^(.?)(.?)(.?).?\3\2\1$` matches `ab`.
  re_registers groups_{};
};

}  // namespace bsgrep::match
