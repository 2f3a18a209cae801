#include "match/compile.hpp"

#include <utility>

#include "match/byte_tree.hpp"
#include "match/combine.hpp"
#include "match/foreign/foreign.hpp"
#include "match/plan.hpp"
#include "match/regular_pattern.hpp"
#include "match/words/keywords.hpp"
#include "match/words/word_pattern.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::match {
namespace {

void add_regular(syntax::Tree tree, const syntax::WordList& words, const Settings& settings,
                 PatternList& parts) {
  if (settings.optimisations.has(Optimisation::word_set)) {
    if (auto keyed = take_choices_with_keywords(tree, settings.syntax)) {
      parts.push_back(regular_pattern(make_plan(std::move(*keyed), {}, settings)));
    }
  }
  if (!words.empty() || !matches_nothing(tree)) {
    parts.push_back(regular_pattern(make_plan(std::move(tree), words, settings)));
  }
}

/// As in GNU grep, the bytes E2 80 find every character that begins with them. Only characters can
/// tell where a word ends, though.
void add_bytewise(syntax::Tree tree, Settings settings, PatternList& parts) {
  if (settings.extent != Extent::word) {
    tree = byte_tree(tree);
    settings.syntax = {.locale = unicode::Locale::c()};
  }
  add_regular(std::move(tree), {}, settings, parts);
}

}  // namespace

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
  if (!matches_nothing(patterns.bytewise)) {
    add_bytewise(std::move(patterns.bytewise), decided, parts);
  }
  add_regular(std::move(patterns.tree), patterns.words, decided, parts);
  // Last, since it can take very long on a line, and is spared those that another part has found.
  if (!patterns.irregular.empty()) {
    auto superset = regular_pattern(make_plan(std::move(patterns.irregular_superset), {}, decided));
    parts.push_back(compile_back_references(patterns.irregular, std::move(superset), decided));
  }
  if (parts.empty()) parts.push_back(regular_pattern(make_plan({}, {}, decided)));
  return {any_of(std::move(parts)), std::move(patterns.warnings)};
}

}  // namespace bsgrep::match
