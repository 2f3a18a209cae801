#include "search/matches.hpp"

#include <algorithm>
#include <optional>

namespace bsgrep::search {

void MatchStore::keep_first(std::size_t count) {
  replacements_.resize(replacement_begin(count));
  kept_.resize(count);
}

void MatchStore::drop_first(std::size_t count) {
  if (count == 0) return;
  const std::size_t dropped = replacement_begin(count);
  replacements_.erase(0, dropped);
  kept_.erase(kept_.begin(), kept_.begin() + static_cast<std::ptrdiff_t>(count));
  for (Kept& kept : kept_) kept.replacement_end -= dropped;
}

Matches::Matches(match::Matcher& matcher, std::string_view text, const MatchQuery& query,
                 std::size_t until)
    : matcher_(&matcher),
      text_(text),
      until_(query.empties == Empties::all_but_final ? std::min(until, text.size()) : until),
      template_(query.replacement) {
  matcher.start_matches(text, query.empties == Empties::none ? match::EmptyMatches::skipped
                                                             : match::EmptyMatches::reported);
}

void Matches::resume_at(std::size_t offset) {
  pop();
  if (matcher_ != nullptr) matcher_->resume_at(offset);
}

void Matches::find() {
  const std::optional<match::Match> found = matcher_->next_match();
  if (!found || found->begin >= until_) {
    matcher_ = nullptr;
    return;
  }
  if (template_ != nullptr) {
    replacement_.clear();
    template_->append(replacement_, text_, *found, *matcher_);
  }
  front_ = {*found, replacement_};
  peeked_ = true;
}

}  // namespace bsgrep::search
