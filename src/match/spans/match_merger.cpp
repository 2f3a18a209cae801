#include "match/spans/match_merger.hpp"

#include <algorithm>

namespace bsgrep::match {

void MatchMerger::start(std::span<Matcher* const> parts, std::string_view block,
                        EmptyMatches empty) {
  cursor_.start(block, terminator_, empty);
  heads_.clear();
  for (Matcher* const part : parts) {
    // The empty match of an earlier pattern wins, even if it is then skipped.
    part->start_matches(block,
                        preference_ == syntax::Preference::first ? EmptyMatches::reported : empty);
    if (const std::optional<Match> match = part->next_match()) heads_.push_back({part, *match});
  }
}

std::optional<Match> MatchMerger::next() {
  while (true) {
    for (Head& head : heads_) {
      if (head.match.begin >= cursor_.from()) continue;
      head.part->resume_at(cursor_.from());
      const std::optional<Match> match = head.part->next_match();
      head = match ? Head{head.part, *match} : Head{};
    }
    std::erase_if(heads_, [](const Head& head) { return head.part == nullptr; });
    const auto best = std::min_element(
        heads_.begin(), heads_.end(),
        [this](const Head& a, const Head& b) { return is_better(a.match, b.match, preference_); });
    if (best == heads_.end()) return std::nullopt;
    last_ = best->part;
    if (cursor_.pass(best->match)) return best->match;
  }
}

bool is_better(const Match& a, const Match& b, syntax::Preference preference) {
  if (a.begin != b.begin) return a.begin < b.begin;
  if (preference == syntax::Preference::longest && a.end != b.end) return a.end > b.end;
  return a.pattern < b.pattern;
}

}  // namespace bsgrep::match
