#include "search/report/history.hpp"

#include <algorithm>

namespace bsgrep::search {

void History::add(const Passage& lines, std::uint64_t next_number) {
  const Passage wanted = lines.back(depth_, next_number, format_);
  if (wanted.text.empty()) return;

  Kept& kept = kept_.emplace_back();
  kept.lines = wanted;
  kept.lines.block = &kept.mapped;
  kept.next_number = next_number;
  if (lines.block->mapping) {
    kept.mapped = {.text = wanted.text, .offset = wanted.offset, .mapping = lines.block->mapping};
  } else {
    kept.lines.text = kept.copy = wanted.text;
  }
  while (next_number - kept_.front().next_number >= depth_) kept_.pop_front();
}

std::vector<Passage> History::last(std::uint64_t count, std::uint64_t floor) const {
  std::vector<Passage> passages;
  for (auto kept = kept_.rbegin(); kept != kept_.rend() && count > 0; ++kept) {
    const Passage& lines = kept->lines;
    if (lines.end() <= floor) break;
    const Passage allowed = lines.part(floor - std::min(floor, lines.offset), lines.text.size(), 0);
    passages.push_back(allowed.back(count, kept->next_number, format_));
    count -= kept->next_number - passages.back().number;
  }
  std::reverse(passages.begin(), passages.end());
  return passages;
}

}  // namespace bsgrep::search
