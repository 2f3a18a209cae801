// Patterns in every syntax are compiled or refused, and a refusal points into them.

#include "syntax/patterns.hpp"

#include <algorithm>

#include "automata/too_large.hpp"
#include "fuzz/question.hpp"
#include "fuzz/targets.hpp"
#include "match/compile.hpp"
#include "syntax/lower/reading.hpp"

namespace bsgrep::fuzz {
namespace {

void require_orderly_matches(match::Matcher& matcher, std::string_view text) {
  std::size_t last_end = 0;
  matcher.start_matches(text, match::EmptyMatches::skipped);
  while (const std::optional<match::Span> span = matcher.next_match()) {
    require(last_end <= span->begin && span->begin < span->end && span->end <= text.size(),
            "a match is empty, out of order or outside the text");
    last_end = span->end;
  }
}

}  // namespace

void check_patterns(std::string_view input) {
  const Question question(input);
  const syntax::Options& options = question.settings.syntax;
  try {
    const syntax::Patterns parsed = syntax::parse_patterns(question.patterns, options);
    const bool is_regular = std::all_of(
        parsed.expressions.begin(), parsed.expressions.end(), [&](const syntax::Ast& pattern) {
          return syntax::is_regular(pattern, reading_of(pattern, parsed.options, {}));
        });
    // Huge automata are within the limits, but would leave no time for other inputs.
    if (written_out_length(question.patterns) > 20'000) return;
    const match::Compiled compiled = match::compile(question.patterns, question.settings);
    require(!compiled.pattern->explain().empty(), "the plan is empty");
    // The other matchers may take exponential time.
    if (is_regular) require_orderly_matches(*compiled.pattern->matcher(), question.text);
  } catch (const syntax::Error& error) {
    require_places(error, question.patterns);
  } catch (const automata::TooLarge&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
