#include "input/ignore/ignore_list.hpp"

#include <bit>
#include <cstddef>
#include <utility>

#include "unicode/encoding.hpp"

namespace bsgrep::input {
namespace {

/// Drops the trailing spaces that no backslash quotes.
std::string_view without_trailing_spaces(std::string_view line) {
  std::size_t end = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ' ') continue;
    if (line[i] == '\\') ++i;
    end = i + 1;
  }
  return line.substr(0, end);
}

/// Ripgrep drops all of Unicode's white space, unless the last is a quoted space.
std::string_view without_trailing_white_space(std::string_view line) {
  constexpr std::u32string_view white_space =
      U"\t\n\v\f\r \x85\xA0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009"
      U"\u200A\u2028\u2029\u202F\u205F\u3000";
  if (line.ends_with("\\ ")) return line;
  while (!line.empty()) {
    const unicode::Decoded last = unicode::decode_last(line);
    if (white_space.find(last.value) == std::u32string_view::npos) break;
    line.remove_suffix(last.length);
  }
  return line;
}

/// A rule's line, taken apart.
struct RuleParts {
  explicit RuleParts(std::string_view line) : text(line), glob(line) {
    negated = glob.starts_with('!');
    if (negated) glob.remove_prefix(1);
    anchored = glob.starts_with('/');
    if (anchored) glob.remove_prefix(1);
    folders_only = glob.ends_with('/');
    if (folders_only) glob.remove_suffix(1);
    anchored |= glob.find('/') != std::string_view::npos;
  }

  [[nodiscard]] IgnoreRule with(Glob parsed) const {
    return {std::move(parsed), negated, anchored, folders_only, std::string(text)};
  }

  std::string_view text;
  std::string_view glob;
  bool negated;
  bool anchored;
  bool folders_only;
};

}  // namespace

std::optional<IgnoreRule> parse_git_rule(std::string_view line, Case letter_case) {
  const RuleParts parts(without_trailing_spaces(line.substr(0, line.find('\0'))));
  if (line.starts_with('#') || parts.glob.empty()) return std::nullopt;
  std::optional<Glob> glob = parse_git_glob(parts.glob, letter_case);
  if (!glob) return std::nullopt;
  return parts.with(std::move(*glob));
}

std::optional<IgnoreRule> parse_ripgrep_rule(std::string_view line, Case letter_case,
                                             OpenBracket open_bracket) {
  RuleParts parts(without_trailing_white_space(line));
  if (line.starts_with('#') || parts.text.empty()) return std::nullopt;
  if (parts.folders_only && parts.glob.ends_with('\\')) parts.glob.remove_suffix(1);
  if (parts.glob.empty() && !parts.anchored) parts.glob = "*";
  try {
    Glob glob = parse_ripgrep_glob(parts.glob, letter_case, open_bracket);
    if (!parts.anchored && glob.can_match_slash()) {  // as `a[!b]c` can
      glob = parse_ripgrep_glob("**/" + std::string(parts.glob), letter_case, open_bracket);
      parts.anchored = true;
    }
    return parts.with(std::move(glob));
  } catch (const GlobError& error) {
    throw GlobError(parts.text, error.reason());
  }
}

void IgnoreList::add(std::optional<IgnoreRule> rule) {
  if (!rule) return;
  if (rules_.size() % group_size == 0) by_last_byte_.emplace_back();
  const ByteSet last_bytes = rule->glob.last_bytes();
  for (std::size_t byte = 0; byte < last_bytes.size(); ++byte) {
    by_last_byte_.back()[byte % buckets] |= std::uint64_t{last_bytes[byte]}
                                            << rules_.size() % group_size;
  }
  rules_.push_back(std::move(*rule));
}

const IgnoreRule* IgnoreList::last_match(std::string_view path, std::string_view name,
                                         bool is_folder) const {
  const std::size_t bucket = static_cast<unsigned char>(name.back()) % buckets;
  for (std::size_t group = by_last_byte_.size(); group-- > 0;) {
    for (std::uint64_t left = by_last_byte_[group][bucket]; left != 0;) {
      const std::size_t last = std::bit_width(left) - 1;
      const IgnoreRule& rule = rules_[group * group_size + last];
      if (rule.matches(path, name, is_folder)) return &rule;
      left ^= std::uint64_t{1} << last;
    }
  }
  return nullptr;
}

}  // namespace bsgrep::input
