// Every engine gives the oracle's answer. The flag * repeats the text, so that it fills vectors and
// lanes, and the flags as a whole seed the choice of instruction sets and sizes.

#include <numeric>

#include "automata/too_large.hpp"
#include "fuzz/question.hpp"
#include "fuzz/targets.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"
#include "support/guarded_text.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::fuzz {
namespace {

bool suits_oracle(const Question& question) {
  const syntax::Options& options = question.settings.syntax;
  const std::size_t longest_text = question.has('&') ? 60 : 300;
  return options.syntax != syntax::Syntax::perl && options.letter_case != syntax::Case::smart &&
         question.text.size() <= longest_text && written_out_length(question.patterns) <= 2000 &&
         test::suits_oracle(question.patterns, question.settings);
}

/// The answer for `copies` of a block of whole lines, which the oracle would be too slow for.
test::Answer repeated(const test::Answer& answer, std::size_t size, std::size_t copies) {
  test::Answer all;
  for (std::size_t shift = 0; shift < size * copies; shift += size) {
    for (const std::size_t end : answer.line_ends) all.line_ends.push_back(end + shift);
    for (const match::Span span : answer.matches) {
      all.matches.push_back({span.begin + shift, span.end + shift});
    }
  }
  return all;
}

match::Sizes some_sizes(test::Dice& dice) {
  if (dice.one_in(3)) return {};
  return {.slice = 1 + dice.below(2000),
          .tile = 1 + dice.below(700),
          .longest_tile = 100 + dice.below(2000),
          .cache = std::size_t{8000} << dice.below(8)};
}

void compare_engines(const Question& question) {
  match::Settings settings = question.settings;
  std::string lines(question.text);
  const std::size_t copies = question.has('*') ? 40 : 1;
  if (copies > 1) lines += settings.lines.terminator;
  const test::Answer expected =
      repeated(test::expected_answer(question.patterns, settings, lines), lines.size(), copies);
  std::string block;
  for (std::size_t copy = 0; copy < copies; ++copy) block += lines;

  test::Dice dice(std::accumulate(question.flags.begin(), question.flags.end(), 0U));
  test::GuardedText guarded;
  using Guard = test::GuardedText::Guard;
  for (const std::string_view switches : test::engine_switches()) {
    settings.optimisations = match::Optimisations::without(switches);
    settings.instruction_set = dice.pick(simd::supported_instruction_sets());
    settings.sizes = some_sizes(dice);
    const std::string_view text =
        guarded.hold(block, dice.one_in(4) ? Guard::before : Guard::after);
    const std::string difference = test::disagreement(question.patterns, settings, text, expected);
    require(difference.empty(), difference + "Without '" + std::string(switches) + "', on " +
                                    std::string(name_of(settings.instruction_set)));
  }
}

}  // namespace

void check_search(std::string_view input) {
  const Question question(input);
  try {
    if (suits_oracle(question)) compare_engines(question);
  } catch (const syntax::Error&) {
    return;
  } catch (const automata::TooLarge&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
