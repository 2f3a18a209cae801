#include "unicode/tables/rows.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace bsgrep::unicode::tables {
namespace {

/// The runs from the first that reaches `c`.
std::span<const FoldRun> runs_from(Char c, std::span<const FoldRun> folds) {
  const auto before = [c](const FoldRun& run) { return run.last < c; };
  return {std::partition_point(folds.begin(), folds.end(), before), folds.end()};
}

Char successor(Char c, const FoldRun& run) {
  return run.shift == 0 ? run.first + ((c - run.first) ^ 1) : c + run.shift;
}

CharSet with_successors(const CharSet& set, std::span<const FoldRun> folds) {
  std::vector<CharRange> found(set.ranges().begin(), set.ranges().end());
  for (const CharRange range : set.ranges()) {
    for (const FoldRun& run : runs_from(range.first, folds)) {
      if (run.first > range.last) break;
      const Char first = successor(std::max(range.first, run.first), run);
      const Char last = successor(std::min(range.last, run.last), run);
      found.push_back({std::min(first, last), std::max(first, last)});
    }
  }
  return CharSet(std::move(found));
}

Char take_number(std::string_view& digits) {
  for (Char number = 0;;) {
    const char digit = digits.front();
    digits.remove_prefix(1);
    if (digit <= 'Z') return number * 26 + (digit - 'A');
    number = number * 26 + (digit - 'a');
  }
}

/// Unpacks the first row of `rows`, and moves past it.
CharSet take_row(std::string_view& rows) {
  rows.remove_prefix(rows.find(':') + 1);
  std::vector<CharRange> ranges;
  for (Char end = 0; rows.front() != ';'; end = ranges.back().last + 1) {
    const Char first = end + take_number(rows);
    ranges.push_back({first, first + take_number(rows)});
  }
  return CharSet(std::move(ranges));
}

std::size_t find_name(PackedProperties table, std::string_view name) {
  if (name.find_first_of(" :;") != std::string_view::npos) return std::string_view::npos;
  return table.find(' ' + std::string(name) + ' ');
}

}  // namespace

CharSet with_case_variants(const CharSet& set, std::span<const FoldRun> folds) {
  CharSet wider = with_successors(set, folds);
  return wider == set ? wider : with_case_variants(wider, folds);
}

Char fold(Char c, std::span<const FoldRun> folds) {
  // A cycle rises, and then falls to its least member.
  while (true) {
    const std::span<const FoldRun> runs = runs_from(c, folds);
    if (runs.empty() || runs.front().first > c) return c;
    const Char next = successor(c, runs.front());
    if (next < c) return next;
    c = next;
  }
}

std::string loosely(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == ' ' || c == '-' || c == '_') continue;
    key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return key;
}

std::optional<CharSet> find_set(PackedProperties table, std::string_view loose_name) {
  const std::size_t place = find_name(table, loose_name);
  if (place == std::string_view::npos) return std::nullopt;
  table.remove_prefix(place);
  return take_row(table);
}

std::optional<CharSet> find_sets_through(PackedProperties table, std::string_view loose_name) {
  const std::size_t place = find_name(table, loose_name);
  if (place == std::string_view::npos) return std::nullopt;
  CharSet all;
  for (std::string_view rows = table; table.size() - rows.size() <= place;) all |= take_row(rows);
  return all;
}

}  // namespace bsgrep::unicode::tables
