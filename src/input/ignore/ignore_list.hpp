#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/ignore/glob_syntax.hpp"

namespace bsgrep::input {

/// One line of an ignore file, one --glob, or one glob of a file type.
struct IgnoreRule {
  Glob glob;
  bool negated = false;
  bool anchored = false;  ///< it looks at the whole path, and not only at its last name
  bool folders_only = false;
  std::string text;  ///< as it was written

  [[nodiscard]] bool matches(std::string_view path, std::string_view name, bool is_folder) const {
    return (is_folder || !folders_only) && glob.matches(anchored ? path : name);
  }
};

/// Nothing for a comment, a blank line or a malformed one.
std::optional<IgnoreRule> parse_git_rule(std::string_view line, Case letter_case);

/// Nothing for a comment or a blank line. Throws GlobError.
std::optional<IgnoreRule> parse_ripgrep_rule(std::string_view line, Case letter_case,
                                             OpenBracket open_bracket);

/// Rules, of which the last that matches decides.
class IgnoreList {
 public:
  void add(std::optional<IgnoreRule> rule);

  [[nodiscard]] bool empty() const { return rules_.empty(); }
  [[nodiscard]] const std::vector<IgnoreRule>& rules() const { return rules_; }

  /// `path` ends with `name`, which is not empty. Null if no rule matches.
  [[nodiscard]] const IgnoreRule* last_match(std::string_view path, std::string_view name,
                                             bool is_folder) const;

 private:
  static constexpr std::size_t group_size = 64;
  static constexpr std::size_t buckets = 64;

  std::vector<IgnoreRule> rules_;
  /// For each group of rules, and each byte modulo `buckets`, those whose matches may end with it.
  std::vector<std::array<std::uint64_t, buckets>> by_last_byte_;
};

}  // namespace bsgrep::input
