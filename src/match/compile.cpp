#include "match/compile.hpp"

#include <utility>

#include "match/combine.hpp"
#include "match/foreign/foreign.hpp"
#include "match/plan.hpp"
#include "match/regular_pattern.hpp"
#include "match/words/keywords.hpp"
#include "match/words/word_pattern.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::match {

Compiled compile(std::string_view list, const Settings& settings) {
  if (settings.syntax.syntax == syntax::Syntax::perl) return {compile_perl(list, settings)};

  syntax::Patterns patterns = syntax::parse_patterns(list, settings.syntax);
  Settings decided = settings;
  decided.syntax.letter_case = patterns.letter_case;
  if (patterns.names_carriage_return) decided.lines.final_cr = FinalCr::data;

  if (patterns.newline_warning && settings.lines.terminator == '\n') {
    patterns.warnings.push_back(*patterns.newline_warning);
  }

  PatternList parts;
  if (is_long_list(patterns.words, decided)) {
    parts.push_back(word_pattern(std::exchange(patterns.words, {}), decided));
  }
  if (decided.optimisations.has(Optimisation::word_set)) {
    if (auto keyed = take_choices_with_keywords(patterns.tree, decided.syntax)) {
      parts.push_back(regular_pattern(make_plan(std::move(*keyed), {}, decided)));
    }
  }
  if (!patterns.irregular.empty()) {
    auto superset = regular_pattern(make_plan(std::move(patterns.irregular_superset), {}, decided));
    parts.push_back(compile_back_references(patterns.irregular, std::move(superset), decided));
  }
  if (parts.empty() || !patterns.words.empty() || !matches_nothing(patterns.tree)) {
    parts.push_back(regular_pattern(make_plan(std::move(patterns.tree), patterns.words, decided)));
  }
  return {any_of(std::move(parts)), std::move(patterns.warnings)};
}

}  // namespace bsgrep::match
