#include "cli/patterns/pattern_list.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "cli/text.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {

void PatternList::add(std::string lines, std::optional<std::string> file) {
  origins_.push_back({text_.size(), std::move(file)});
  if (text_.empty()) {
    text_ = std::move(lines);
  } else {
    text_ += lines;
  }
}

std::size_t PatternList::size() const { return simd::count(text_, separator_); }

const PatternList::Origin& PatternList::origin_of(std::size_t offset) const {
  const auto begun = [offset](const Origin& origin) { return origin.offset <= offset; };
  return *(std::partition_point(origins_.begin(), origins_.end(), begun) - 1);
}

std::string PatternList::place_of(std::size_t offset) const {
  const Origin& origin = origin_of(offset);
  if (!origin.file) return {};
  const std::size_t before =
      simd::count(text().substr(origin.offset, offset - origin.offset), separator_);
  return concat({*origin.file, ":", std::to_string(before + 1), ": "});
}

std::vector<PatternList::Finding> PatternList::locate(
    std::span<const syntax::Diagnostic> diagnostics) const {
  if (diagnostics.empty()) return {};
  const std::vector<std::string_view> patterns = split(text_, separator_);
  const auto start_of = [this](std::string_view pattern) -> std::size_t {
    return pattern.data() - text_.data();
  };
  const auto pattern_at = [&](std::size_t offset) {
    const auto ends_before = [&](std::string_view p) { return start_of(p) + p.size() < offset; };
    return std::partition_point(patterns.begin(), patterns.end() - 1, ends_before);
  };

  std::vector<Finding> findings;
  std::unordered_map<std::string_view, std::size_t> first_start;
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    const auto pattern = pattern_at(diagnostic.offset);
    const std::size_t start = start_of(*pattern);
    if (first_start.try_emplace(*pattern, start).first->second != start) continue;

    const Origin& origin = origin_of(start);
    const std::string line = std::to_string(pattern - pattern_at(origin.offset) + 1);
    findings.push_back({&diagnostic, *pattern, std::min(diagnostic.offset - start, pattern->size()),
                        origin.file ? concat({*origin.file, ":", line, ": "}) : ""});
  }
  return findings;
}

}  // namespace bsgrep::cli
