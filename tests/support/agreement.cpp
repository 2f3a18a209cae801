#include "support/agreement.hpp"

#include <algorithm>
#include <set>

#include "match/compile.hpp"
#include "match/plan.hpp"
#include "support/oracle.hpp"
#include "syntax/lower/reading.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::test {
namespace {

template <class Visit>
void for_each_line(std::string_view block, char terminator, Visit visit) {
  for (std::size_t begin = 0; begin < block.size();) {
    const std::size_t end = std::min(block.find(terminator, begin), block.size());
    visit(begin, block.substr(begin, end - begin));
    begin = end + 1;
  }
}

std::vector<syntax::Ast> parsed(std::string_view patterns, const match::Settings& settings) {
  return syntax::parse_patterns(patterns, settings.syntax, settings.frame(),
                                syntax::Identity::each_pattern)
      .expressions;
}

syntax::Tree tree_of(std::string_view patterns, const match::Settings& settings) {
  syntax::Tree tree;
  std::vector<syntax::NodeId> choices;
  for_each_line(patterns, '\n', [&](std::size_t, std::string_view pattern) {
    choices.push_back(syntax::parse_expression(pattern, settings.syntax, tree));
  });
  syntax::NodeId root = tree.alternate(choices);
  if (settings.extent == match::Extent::word) {
    root = tree.concat(
        {tree.assertion(syntax::no_word_before), root, tree.assertion(syntax::no_word_after)});
  } else if (settings.extent == match::Extent::line) {
    root =
        tree.concat({tree.assertion(syntax::line_start), root, tree.assertion(syntax::line_end)});
  }
  tree.set_root(root);
  return tree;
}

std::string shown(std::size_t offset) { return std::to_string(offset); }
std::string shown(match::Span span) { return shown(span.begin) + '-' + shown(span.end); }

template <class Item>
std::string first_difference(const std::string& what, const std::vector<Item>& got,
                             const std::vector<Item>& wanted) {
  if (got == wanted) return {};
  const auto [mine, theirs] = std::mismatch(got.begin(), got.end(), wanted.begin(), wanted.end());
  return what + " gave " + (mine == got.end() ? "no more" : shown(*mine)) + " for " +
         (theirs == wanted.end() ? "no more" : shown(*theirs)) + ". ";
}

}  // namespace

bool suits_oracle(std::string_view patterns, const match::Settings& settings) {
  std::set<match::FinalCr> endings;
  for (const syntax::Ast& pattern : parsed(patterns, settings)) {
    const syntax::Reading reading = reading_of(pattern, settings.syntax, settings.frame());
    if (reading.unit == syntax::Unit::bytes || reading.preference != syntax::Preference::longest ||
        pattern.has<syntax::ast::BackReference>()) {
      return false;
    }
    endings.insert(reading.frame.final_cr);
  }
  return endings.size() <= 1;
}

Answer expected_answer(std::string_view patterns, const match::Settings& settings,
                       std::string_view block) {
  match::LineFormat lines = settings.lines;
  for (const syntax::Ast& pattern : parsed(patterns, settings)) {
    lines.final_cr = reading_of(pattern, settings.syntax, settings.frame()).frame.final_cr;
  }
  Oracle oracle(tree_of(patterns, settings), settings.syntax.locale);
  Answer answer;
  for_each_line(block, lines.terminator, [&](std::size_t offset, std::string_view line) {
    if (!oracle.matches(lines.content(line))) return;
    answer.line_ends.push_back(offset + line.size());
    for (const auto& [begin, end] : oracle.find_all(lines.content(line))) {
      answer.matches.push_back({offset + begin, offset + end});
    }
  });
  return answer;
}

std::string disagreement(std::string_view patterns, const match::Settings& settings,
                         std::string_view block, const Answer& expected) {
  const match::Compiled compiled = match::compile(patterns, settings);
  const std::unique_ptr<match::Matcher> matcher = compiled.pattern->matcher();
  // The second scan finds the table filled, and perhaps another scanner chosen.
  std::string report;
  Answer got;
  for (int scan = 0; scan < 2; ++scan) {
    got.line_ends.clear();
    const char terminator = settings.lines.terminator;
    if (scan == 0) {
      matcher->find_lines(block, got.line_ends);
    } else if (matcher->survey_and_find_lines(block, terminator, got.line_ends) !=
               simd::survey(block, terminator)) {
      report += "the survey is wrong. ";
    }
    report += first_difference("find_lines", got.line_ends, expected.line_ends);
  }

  got.line_ends.clear();
  for_each_line(block, settings.lines.terminator, [&](std::size_t offset, std::string_view line) {
    if (matcher->matches(line)) got.line_ends.push_back(offset + line.size());
  });
  matcher->start_matches(block, match::EmptyMatches::skipped);
  while (const std::optional<match::Span> span = matcher->next_match()) {
    got.matches.push_back(*span);
  }
  return report + first_difference("matches", got.line_ends, expected.line_ends) +
         first_difference("next_match", got.matches, expected.matches);
}

const std::vector<std::string_view>& engine_switches() {
  static const std::vector<std::string_view> switches{
      "",
      "all",
      "fingerprint,word_set,keys,backtrack",
      "fingerprint,word_set,keys,trust,rewrite,rule_set",
      "fingerprint,bit_streams",
      "fingerprint,bit_streams,word_set,rule_set",
      "fingerprint,bit_streams,word_set,keys,whole_dfa",
      "bit_streams,word_set,lanes,backtrack",
  };
  return switches;
}

}  // namespace bsgrep::test
