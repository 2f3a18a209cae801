#include "input/git/ignore_list.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace bsgrep::input::git {
namespace {

/// Drops the CR, and then trailing spaces that no backslash quotes.
std::string_view trimmed(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  std::size_t end = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == ' ') continue;
    if (line[i] == '\\') ++i;
    end = i + 1;
  }
  return line.substr(0, end);
}

}  // namespace

IgnoreList::IgnoreList(std::string_view text, Case letter_case) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!line.starts_with('#')) add(trimmed(line), letter_case);
  }
}

void IgnoreList::add(std::string_view line, Case letter_case) {
  const Verdict verdict = line.starts_with('!') ? Verdict::keep : Verdict::ignore;
  if (verdict == Verdict::keep) line.remove_prefix(1);
  const bool directories_only = line.ends_with('/');
  if (directories_only) line.remove_suffix(1);
  const bool anchored = line.find('/') != std::string_view::npos;
  if (line.starts_with('/')) line.remove_prefix(1);
  if (line.empty()) return;
  if (std::optional<Glob> glob = Glob::parse(line, letter_case)) {
    rules_.push_back({std::move(*glob), verdict, anchored, directories_only});
  }
}

Verdict IgnoreList::judge(std::string_view path, const Leaf& leaf) const {
  for (auto rule = rules_.rbegin(); rule != rules_.rend(); ++rule) {
    if (rule->glob.may_match(leaf.bytes) && (leaf.is_directory || !rule->directories_only) &&
        rule->glob.matches(rule->anchored ? path : leaf.name)) {
      return rule->verdict;
    }
  }
  return Verdict::none;
}

}  // namespace bsgrep::input::git
