#include <doctest/doctest.h>

#include <array>
#include <ctime>
#include <stdexcept>
#include <string>
#include <vector>

#include "automata/determinise.hpp"
#include "match/combine.hpp"
#include "match/compile.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"

namespace bsgrep::match {
namespace {

std::unique_ptr<Pattern> pattern_of(const std::string& list) {
  return compile(list + '\n', {}).pattern;
}

std::vector<std::size_t> lines_in(const Pattern& pattern, std::string_view block) {
  std::vector<std::size_t> ends;
  pattern.matcher()->find_lines(block, ends);
  return ends;
}

std::vector<Span> matches_in(const Pattern& pattern, std::string_view block) {
  const std::unique_ptr<Matcher> matcher = pattern.matcher();
  matcher->start_matches(block, match::EmptyMatches::skipped);
  std::vector<Span> spans;
  while (const std::optional<Span> span = matcher->next_match()) spans.push_back(*span);
  return spans;
}

/// One line for each number from 1000 on, between two texts.
std::string numbered(const std::string& before, int count, const std::string& after,
                     const std::string& ending = "\n") {
  std::string lines;
  for (int i = 0; i < count; ++i) {
    lines.append(before).append(std::to_string(1000 + i)).append(after) += ending;
  }
  return lines;
}

TEST_CASE("the plan says what it found") {
  struct Case {
    std::string pattern;
    std::string in_plan;
  };
  const std::vector<Case> cases{
      {"a(b|c)*a", "minimal DFA of 3 states"},
      {"[^\"]*coder[^\"]{0,300}", "minimal DFA of 6 states"},
      {"[a-q][^u-z]{13}x", "states built on demand"},
      {"[A-Z]+_MAX", "in \"[A-Z]_MAX\"; exact"},
      {"(a?b?){900}coder", "minimal DFA of 6 states"},
      {"colou?r", "in \"colour\" or \"color\"; exact"},
      {"\\bfoo.*barbaz", "in \"barbaz\"; the table confirms"},
      {"\\w{5}\\s+\\w", "bit streams, 3 steps on 2 classes; exact on ASCII lines"},
      {std::string(5000, 'a'), "word set of 1 string,"},
      {numbered("[ab]", 300, ".com") + "x.y", "301 rules, found by 300 hashed keys"},

      {numbered("(^| )\\b", 16, "$", "|") + "zzzz", "17 hashed keys; the table confirms"},
  };
  for (const Case& c : cases) {
    const std::string plan = pattern_of(c.pattern)->explain();
    INFO(c.pattern, " gave\n", plan);
    CHECK(plan.find(c.in_plan) != std::string::npos);
  }
}

TEST_CASE("a back-reference that is repeated zero times needs no verifier") {
  const auto is_exact = [](const std::string& pattern) {
    return pattern_of(pattern)->explain().find("verifier: none") != std::string::npos;
  };
  CHECK(is_exact(R"((a)\1{0}(b(\1)+){0}c)"));
  CHECK_FALSE(is_exact(R"((a)(b\1){0}\1c{0})"));
}

TEST_CASE("a pattern past the size limit is refused") {
  CHECK_THROWS_AS(pattern_of("((a{1000}){1000}){1000}"), automata::TooLarge);
}

TEST_CASE("an unknown optimisation is refused") {
  CHECK_THROWS_AS(Optimisations::without("lanes,turbo"), std::invalid_argument);
  CHECK_FALSE(Optimisations::without("trust,lanes").has(Optimisation::lanes));
  CHECK(Optimisations::without("trust,lanes").has(Optimisation::rewrite));
}

TEST_CASE("walks that overshoot still find the longest matches") {
  test::Dice dice(3);
  std::string line;
  while (line.size() < 1500) line += dice.one_in(400) ? 'x' : dice.pick(std::string_view("AB"));
  for (const char* pattern :
       {".*[^A-Z]|[A-Z]\n", "(...)*x|.\n", "(.{11})*Ax|B\n", "A[AB]*xx\n", ".*A[AB]{12}x|A\n"}) {
    CAPTURE(pattern);
    Settings settings;
    settings.sizes.cache = 20'000;
    CHECK(test::disagreement(pattern, settings, line,
                             test::expected_answer(pattern, settings, line)) == "");
  }
}

TEST_CASE("matches that those of a word list overlap are found again") {
  test::Dice dice(4);
  for (const char* pattern : {"A.*x\n", "A(..)*x\n", "A(.{7})*x|A[AB]*y\n", "A[^x]*x\n"}) {
    CAPTURE(pattern);
    // Each A is covered by a word, until one comes alone.
    std::string line;
    while (line.size() < 2000) {
      line += dice.one_in(60) ? dice.pick(std::array{"x", "y", "B", "xx", "BAA"}) : "BA";
    }
    const std::string list = numbered("", 40, "") + "BA\n" + pattern;
    CHECK(test::disagreement(list, {}, line, test::expected_answer(list, {}, line)) == "");
  }
}

// A quadratic search would take hours over these, and a linear one takes about a second.
TEST_CASE("matches are found in linear time") {
  const std::clock_t start = std::clock();
  const std::string capitals(1'000'000, 'A');
  CHECK(matches_in(*pattern_of(".*[^A-Z]|[A-Z]"), capitals).size() == capitals.size());
  CHECK(matches_in(*pattern_of("(AA)*x"), capitals + "y").empty());

  // The longest match from each A is overlapped by a word, and so is looked for again and again.
  std::string pairs;
  while (pairs.size() < capitals.size()) pairs += "BA";
  const auto beside_words = pattern_of(numbered("", 40, "") + "BA\nA.*z");
  CHECK(matches_in(*beside_words, pairs + 'z').size() == pairs.size() / 2);
  CHECK((std::clock() - start) / CLOCKS_PER_SEC < 60);
}

TEST_CASE("a set beside a stray byte takes the same characters as it does alone") {
  std::string alone;
  std::string after_stray;
  // Every character near the edge of a sequence's length, and a sample of the others.
  for (unicode::Char c = ' '; c <= unicode::last_code_point;
       c += c < 0x1100 || c % 0x1000 < 2 || c % 0x1000 > 0xF00 ? 1 : 211) {
    unicode::append_encoded(alone += '#', c);
    unicode::append_encoded(after_stray += '\xFF', c);
    alone += '\n';
    after_stray += '\n';
  }
  for (const std::string set : {".", "\\w", "[^[:lower:]]", "[~-ж]", "[ж-語]", "[語-😀]"}) {
    CAPTURE(set);
    const std::vector<std::size_t> expected = lines_in(*pattern_of("^#" + set + '$'), alone);
    CHECK(expected.size() > 100);
    CHECK(lines_in(*pattern_of("^\xFF" + set + '$'), after_stray) == expected);
  }
}

TEST_CASE("a huge count is left to the bit streams") {
  const std::unique_ptr<Pattern> pattern = pattern_of("a{32767}");
  CHECK(pattern->explain().find("  the table") == std::string::npos);
  const std::string lines = std::string(32766, 'a') + '\n' + std::string(32767, 'a');
  CHECK(lines_in(*pattern, lines) == std::vector{lines.size()});
  CHECK(lines_in(*pattern_of("^(a?b?){32766}$"), lines) == std::vector<std::size_t>{32766});
}

TEST_CASE("a long list keeps its few short words apart") {
  std::string list = "zq\nabcde";
  std::string block;
  for (int i = 0; i < 3000; ++i) {
    list += "\nhttps://localhost/page/" + std::to_string(i * 7);
    block += "see https://localhost/page/" + std::to_string(i) + " now\n";
  }
  Settings settings;
  settings.extent = Extent::word;
  const std::unique_ptr<Pattern> pattern = compile(list + '\n', settings).pattern;
  INFO(pattern->explain());
  CHECK(pattern->explain().find("stride 8 2 1;") != std::string::npos);
  CHECK(lines_in(*pattern, block + "zq\nabcde\nabcdef").size() == 429 + 2);
}

TEST_CASE("the plan of a rule set lists the rules without a key once") {
  const std::string plan =
      pattern_of(numbered("name", 20, "[a-z]+") + "\\w+.\\w+\n.{9}\\w")->explain();
  CHECK(plan.ends_with("see all the text:\n  \\w+.\\w+\n  .{9}\\w\n"));
}

TEST_CASE("all of some patterns, and none of others") {
  PatternList wanted;
  wanted.push_back(pattern_of("red"));
  wanted.push_back(pattern_of("fox|reddish"));
  PatternList unwanted;
  unwanted.push_back(pattern_of("old"));
  const std::unique_ptr<Pattern> all = all_of(std::move(wanted), std::move(unwanted), {});

  const std::string block = "red fox\nred\nold red fox\nreddish\nfox\n";
  CHECK(lines_in(*all, block) == std::vector<std::size_t>{7, 31});
  CHECK(lines_in(*all, block + std::string(100'000, '-')) == std::vector<std::size_t>{7, 31});
  CHECK(matches_in(*all, "fox reddish red") == std::vector<Span>{{0, 3}, {4, 11}, {12, 15}});
  CHECK(all->matcher()->matches("fox red"));
  CHECK_FALSE(all->matcher()->matches("fox red bold"));
}

}  // namespace
}  // namespace bsgrep::match
