#include "unicode/char_set.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace bsgrep::unicode {

bool contains(std::span<const CharRange> ranges, Char c) {
  const auto found = std::partition_point(ranges.begin(), ranges.end(),
                                          [c](CharRange range) { return range.last < c; });
  return found != ranges.end() && found->first <= c;
}

CharSet::CharSet(std::vector<CharRange> ranges) {
  if (!std::is_sorted(ranges.begin(), ranges.end())) std::sort(ranges.begin(), ranges.end());
  for (const CharRange range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

std::size_t CharSet::size() const {
  std::size_t total = 0;
  for (const CharRange range : ranges_) total += range.last - range.first + 1;
  return total;
}

CharSet operator|(const CharSet& a, const CharSet& b) {
  std::vector<CharRange> both;
  std::merge(a.ranges_.begin(), a.ranges_.end(), b.ranges_.begin(), b.ranges_.end(),
             std::back_inserter(both));
  return CharSet(std::move(both));
}

CharSet operator&(const CharSet& a, const CharSet& b) { return a - (a - b); }

CharSet operator-(const CharSet& a, const CharSet& b) {
  CharSet rest;
  auto hole = b.ranges_.begin();
  for (CharRange range : a.ranges_) {
    while (hole != b.ranges_.end() && hole->last < range.first) ++hole;
    for (auto cut = hole; cut != b.ranges_.end() && cut->first <= range.last; ++cut) {
      if (cut->first > range.first) rest.ranges_.push_back({range.first, cut->first - 1});
      range.first = cut->last + 1;
    }
    if (range.first <= range.last) rest.ranges_.push_back(range);
  }
  return rest;
}

}  // namespace bsgrep::unicode
