#include "match/compile.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "match/combine.hpp"
#include "match/expression_pattern.hpp"
#include "match/group_numbers.hpp"
#include "match/pcre/pcre_pattern.hpp"
#include "match/plan.hpp"
#include "match/rules/rule_set.hpp"
#include "match/words/shadowed.hpp"
#include "match/words/word_pattern.hpp"
#include "syntax/parse.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::match {
namespace {

using syntax::Preference;

/// Up to this many expressions are quicker behind one fingerprint than behind hashed keys.
constexpr std::size_t most_in_one_automaton = 16;

/// Patterns that run on one automaton.
struct Batch {
  syntax::Reading reading;
  std::vector<syntax::Ast> patterns;
};

/// Those that need a verifier come last. They can take very long on a line, and are spared the
/// lines that others have found.
std::vector<Batch> batches_of(std::vector<syntax::Ast> patterns, const Settings& settings) {
  std::vector<Batch> shared;
  std::vector<Batch> alone;
  for (syntax::Ast& pattern : patterns) {
    const Batch own{reading_of(pattern, settings.syntax, settings.frame())};
    // A pattern with set operators would cost the others their groups.
    const bool can_share = is_regular(pattern, own.reading) &&
                           settings.identity == Identity::whole_list &&
                           !pattern.has<syntax::ast::Intersection, syntax::ast::Complement>();
    const auto fits = [&](const Batch& batch) { return batch.reading == own.reading; };
    const auto found = std::find_if(shared.begin(), shared.end(), fits);
    Batch& batch = !can_share              ? alone.emplace_back(own)
                   : found == shared.end() ? shared.emplace_back(own)
                                           : *found;
    batch.patterns.push_back(std::move(pattern));
  }
  std::move(alone.begin(), alone.end(), std::back_inserter(shared));
  return shared;
}

void check_expression(syntax::Ast& pattern, const Settings& settings) {
  if (settings.reach == Reach::text &&
      pattern.has<syntax::ast::Intersection, syntax::ast::Complement>()) {
    throw std::runtime_error("& and ~ cannot be used in a search across lines");
  }
  const syntax::Reading reading = reading_of(pattern, settings.syntax, settings.frame());
  // What is repeated zero times never runs, but may still be faulty.
  if (needs_pcre2(pattern, is_regular(pattern, reading)) || pattern.has<syntax::ast::Opaque>()) {
    check_with_pcre2(pattern, settings);
  }
  if (settings.errors == 0) return;
  if (!is_regular(pattern, reading)) {
    throw std::runtime_error(
        "an approximate search needs a regular pattern, without back-references, look-around or "
        "the like");
  }
  // A match with errors has no groups.
  pattern.group_count = 0;
  pattern.names.clear();
}

bool is_rule_set(std::size_t expressions, const Settings& settings) {
  return expressions > most_in_one_automaton && settings.reach == Reach::line &&
         settings.errors == 0 && settings.optimisations.has(Optimisation::rule_set);
}

std::unique_ptr<Pattern> long_list_pattern(const syntax::WordList& words, Settings settings) {
  const syntax::Dialect dialect = usual_dialect(settings.syntax);
  unicode::Locale& locale = settings.syntax.locale;
  locale = settings.syntax.repertoire == syntax::Repertoire::ascii
               ? unicode::Locale::c()
               : locale.with_words(word_rule_of(dialect, settings.syntax));
  if (preference_of(dialect) == Preference::longest) return word_pattern(words, settings);
  return word_pattern(without_shadowed(words, settings), settings);
}

bool sees_line_ends(const std::vector<syntax::Ast>& patterns, const Settings& settings) {
  const auto is_anchor = [](const syntax::ast::Node& node) {
    const auto* const anchor = node.as<syntax::ast::Anchor>();
    return anchor != nullptr && !anchor->assertion.concerns_words();
  };
  return settings.extent == Extent::line ||
         settings.syntax.syntax == syntax::Syntax::ripgrep_perl ||
         std::any_of(patterns.begin(), patterns.end(), [&](const syntax::Ast& pattern) {
           return syntax::ast::any_node(pattern.root, is_anchor);
         });
}

Compiled compile_list(std::string_view list, Settings settings) {
  std::optional<RulePlanner> rules;
  const auto inspect = [&](syntax::Ast& pattern, const syntax::Patterns& so_far,
                           std::size_t total) {
    settings.syntax = so_far.options;
    check_expression(pattern, settings);
    if (!is_rule_set(total, settings)) return;
    if (!rules) rules.emplace(settings);
    rules->add(pattern);
  };
  syntax::Patterns patterns = syntax::parse_patterns(list, syntax::Options(settings.syntax),
                                                     settings.frame(), settings.identity, inspect);
  settings.syntax = patterns.options;
  std::vector<syntax::Ast>& expressions = patterns.expressions;
  GroupTable groups = number_groups(expressions, settings.syntax.syntax);
  const bool is_anchored = sees_line_ends(expressions, settings);

  PatternList parts;
  // To ripgrep, -x speaks of newlines even where NULs end the lines.
  const bool splits_lines = settings.syntax.syntax >= syntax::Syntax::ripgrep &&
                            settings.extent == Extent::line && settings.lines.terminator != '\n';
  if (is_long_list(patterns.words, settings) && !splits_lines) {
    parts.push_back(long_list_pattern(std::exchange(patterns.words, {}), settings));
  }
  const bool has_only_words = expressions.empty();
  const bool has_short_list = !patterns.words.empty() || (has_only_words && parts.empty());
  if (has_short_list) {
    expressions.push_back(any_word(patterns.words, settings.syntax));
    expressions.back().id = static_cast<PatternId>(expressions.size() - 1);
  }
  if (!has_only_words || splits_lines || settings.syntax.repertoire == syntax::Repertoire::ascii) {
    patterns.words = {};
  }

  const auto prefers_first = [](const syntax::Ast& pattern) {
    return preference_of(pattern.dialect) == Preference::first;
  };
  const Preference preference =
      parts.empty() && std::all_of(expressions.begin(), expressions.end(), prefers_first)
          ? Preference::first
          : Preference::longest;
  if (rules) {
    // The words, if any, stay behind.
    std::vector<syntax::Ast> all = std::exchange(expressions, {});
    if (has_short_list) {
      expressions.push_back(std::move(all.back()));
      all.pop_back();
    }
    parts.push_back(rule_set(std::move(*rules).finish(std::move(all)), preference));
  }
  for (Batch& batch : batches_of(std::move(expressions), settings)) {
    parts.push_back(
        expression_pattern(std::move(batch.patterns), batch.reading, settings, patterns.words));
  }
  return {any_of(std::move(parts), preference, settings.lines), std::move(patterns.warnings),
          std::move(groups), is_anchored};
}

/// The first fault, in the words that ripgrep's callers look for.
syntax::Diagnostic as_from_pcre2(const syntax::Error& error, std::string_view list,
                                 char separator) {
  syntax::Diagnostic fault = error.faults().front();
  const std::size_t begin = list.substr(0, fault.offset).rfind(separator) + 1;
  fault.gnu_message = "PCRE2: error compiling pattern at offset " +
                      std::to_string(fault.offset - begin) + ": " + fault.message;
  return fault;
}

std::string neither_engine(const std::string& usual, const std::string& pcre2) {
  const std::string rule(79, '~');
  // The advice after the fault is to try PCRE2.
  return "regex could not be compiled with either the default regex engine or with PCRE2.\n\n"
         "default regex engine error:\n" +
         rule + '\n' + usual.substr(0, usual.find("\n\nConsider")) + '\n' + rule +
         "\n\nPCRE2 regex engine error:\n" + pcre2;
}

}  // namespace

Compiled compile(std::string_view list, const Settings& settings) {
  using syntax::Syntax;
  const Syntax asked = settings.syntax.syntax;
  if (asked != Syntax::ripgrep_perl && asked != Syntax::ripgrep_or_perl) {
    return compile_list(list, settings);
  }
  Settings attempt = settings;
  std::optional<std::string> usual_fault;
  try {
    attempt.syntax.syntax = Syntax::ripgrep;
    if (asked == Syntax::ripgrep_or_perl) return compile_list(list, attempt);
  } catch (const syntax::Error& error) {
    usual_fault = error.faults().front().gnu_message;
  }
  try {
    attempt.syntax.syntax = Syntax::ripgrep_perl;
    return compile_list(list, attempt);
  } catch (const syntax::Error& error) {
    syntax::Diagnostic fault = as_from_pcre2(error, list, settings.syntax.separator);
    if (usual_fault) fault.gnu_message = neither_engine(*usual_fault, fault.gnu_message);
    throw syntax::Error({std::move(fault)});
  }
}

}  // namespace bsgrep::match
