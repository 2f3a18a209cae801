#include "search/conditions.hpp"

#include <algorithm>

namespace bsgrep::search {

Conditions::Conditions(const Settings& settings)
    : format_(settings.line_format()), slice_size_(settings.slice_size) {
  const FileConditions& all = settings.file_conditions;
  for (const bool wanted : {true, false}) {
    for (const match::Pattern* pattern : wanted ? all.wanted : all.unwanted) {
      conditions_.push_back({pattern->matcher(), pattern->most_line_breaks() != 0U, wanted});
    }
  }
}

bool Conditions::hold_for(std::string_view text) {
  return std::all_of(conditions_.begin(), conditions_.end(), [&](Condition& condition) {
    return occurs(condition, text) == condition.wanted;
  });
}

bool Conditions::occurs(Condition& condition, std::string_view text) {
  match::Matcher& matcher = *condition.matcher;
  if (condition.across_lines && !text.empty()) {
    matcher.start_matches(text, match::EmptyMatches::reported);
    return matcher.next_match().has_value();
  }
  for (hits_.clear(); hits_.empty() && !text.empty();) {
    const std::string_view slice = format_.first_lines(text, slice_size_);
    matcher.find_lines(slice, hits_);
    text.remove_prefix(slice.size());
  }
  return !hits_.empty();
}

}  // namespace bsgrep::search
