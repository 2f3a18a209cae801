// Perl syntax against PCRE2, on lines, spans and groups.

#define PCRE2_CODE_UNIT_WIDTH 8
#include <doctest/doctest.h>
#include <pcre2.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "match/compile.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"
#include "support/rounds.hpp"
#include "support/small_cases.hpp"

namespace bsgrep::match {
namespace {

using Strings = std::vector<std::string>;

std::string shown(Span span) { return std::to_string(span.begin) + '-' + std::to_string(span.end); }

class Pcre2 {
 public:
  explicit Pcre2(const std::string& pattern) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    // PCRE2's own short cuts have had faults, and are not what is tested.
    code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.c_str()), pattern.size(),
                              PCRE2_UTF | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS, &error,
                              &offset, nullptr));
    if (code_) data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
  }

  [[nodiscard]] bool is_valid() const { return code_ != nullptr; }

  /// Each match with its groups, or nothing if PCRE2 gives up.
  std::optional<std::string> matches(std::string_view line, std::size_t base) {
    std::string all;
    std::size_t last_end = std::string::npos;
    for (std::size_t from = 0; from <= line.size();) {
      const int count = pcre2_match(code_.get(), reinterpret_cast<PCRE2_SPTR>(line.data()),
                                    line.size(), from, 0, data_.get(), nullptr);
      if (count == PCRE2_ERROR_NOMATCH) break;
      if (count < 0) return std::nullopt;
      const PCRE2_SIZE* const ends = pcre2_get_ovector_pointer(data_.get());
      const bool is_empty = ends[0] == ends[1];
      for (int i = 0; i < count && !(is_empty && ends[1] == last_end); ++i) {
        const PCRE2_SIZE* const group = ends + std::ptrdiff_t{2} * i;
        if (group[0] == PCRE2_UNSET) continue;
        all += (i == 0 ? " " : ',' + std::to_string(i) + '=') +
               shown({base + group[0], base + group[1]});
      }
      last_end = ends[1];
      from = ends[1] + (is_empty ? 1 : 0);
      while (from < line.size() && (line[from] & 0xC0) == 0x80) ++from;
    }
    return all;
  }

 private:
  std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data_{nullptr,
                                                                            pcre2_match_data_free};
};

std::string all_matches(Matcher& matcher, std::string_view block) {
  std::string all;
  matcher.start_matches(block, EmptyMatches::reported);
  while (const std::optional<Match> match = matcher.next_match()) {
    all += ' ' + shown(*match);
    const Groups groups = matcher.groups();
    for (std::size_t i = 1; i < groups.size(); ++i) {
      if (groups[i]) all += ',' + std::to_string(i) + '=' + shown(*groups[i]);
    }
  }
  return all;
}

void check_against_pcre2(const std::string& pattern, std::string_view block, test::Dice& dice) {
  Settings settings{.syntax = {.syntax = syntax::Syntax::perl}};
  INFO("pattern: ", pattern, "\ntext:\n", std::string(block));
  Pcre2 oracle(pattern);
  if (!oracle.is_valid()) {
    REQUIRE_THROWS_AS(compile(pattern + '\n', settings), syntax::Error);
    return;
  }
  std::string matches;
  std::vector<std::size_t> lines;
  for (std::size_t begin = 0, end = 0; begin < block.size(); begin = end + 1) {
    end = block.find('\n', begin);
    const std::optional<std::string> found =
        oracle.matches(block.substr(begin, end - begin), begin);
    if (!found) return;
    if (!found->empty()) lines.push_back(end);
    matches += *found;
  }
  for (const std::string_view switches : {std::string_view(), dice.pick(test::engine_switches())}) {
    INFO("without: ", std::string(switches));
    settings.optimisations = Optimisations::without(switches);
    const Compiled compiled = compile(pattern + '\n', settings);
    const std::unique_ptr<Matcher> matcher = compiled.pattern->matcher();
    std::vector<std::size_t> ours;
    matcher->find_lines(block, ours);
    REQUIRE(ours == lines);
    // The oracle's interpreter can keep a group that was set inside a recursion.
    if (pattern.find("(?1)") == std::string::npos) REQUIRE(all_matches(*matcher, block) == matches);
  }
}

TEST_CASE("every small Perl pattern on every small text") {
  test::Dice dice(1);
  const std::string block = test::every_line({"a", "b"}, 4);
  const Strings repeats{"*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}?"};
  for (const Strings& patterns :
       test::patterns_by_size({"a", "b", "()", "\\b"}, repeats, test::rounds(1) > 1 ? 5 : 3)) {
    for (const std::string& pattern : patterns) check_against_pcre2(pattern, block, dice);
  }
}

class PerlPatterns {
 public:
  explicit PerlPatterns(test::Dice& dice) : dice_(dice), is_regular_(!dice.one_in(3)) {}

  std::string make(std::size_t depth) {
    if (depth == 0) return atom();
    const std::string first = make(depth - 1);
    switch (dice_.below(6)) {
      case 0: return opening() + first + '|' + (dice_.one_in(5) ? "" : make(depth - 1)) + ')';
      case 1: return opening() + first + ')' + repeat();
      case 2: return opening() + first + ')';
      default: return first + make(dice_.below(depth));
    }
  }

 private:
  std::string atom() {
    static const Strings sets{"a",           "a",        "b",       "b",      "c",       "A",
                              "é",           "É",        " ",       "1",      "-",       ".",
                              "\\w",         "\\W",      "\\d",     "\\s",    "\\S",     "\\h",
                              "\\N",         "[ab]",     "[^a]",    "[\\w-]", "[^\\W1]", "[]a]",
                              "[[:upper:]]", "\\x61",    "\\x{e9}", "\\141",  "\\pL",    "\\p{Lu}",
                              "\\P{Ll}",     "\\Qa-\\E", "\\-"};
    static const Strings others{"^",     "$",    "\\b",  "\\B",   "\\A", "\\z", "\\Z",  "(?i)",
                                "(?-i)", "(?U)", "(?x)", "(?#c)", "ab",  "{",   "a{,2}"};
    static const Strings irregular{"\\1",  "\\2",       "\\g{-1}", "(?<=a)", "(?<!b)", "(?<=a|bc)",
                                   "(?1)", "(?(1)a|b)", "\\R",     "\\X",    "(*FAIL)"};
    if (!is_regular_ && dice_.one_in(6)) return dice_.pick(irregular);
    if (dice_.one_in(6)) return dice_.pick(others);
    return dice_.pick(sets) + (dice_.one_in(3) ? repeat() : "");
  }

  std::string opening() {
    if (!is_regular_ && dice_.one_in(3)) return dice_.pick(Strings{"(?=", "(?!", "(?>", "(?|"});
    if (dice_.one_in(10)) return "(?<n" + std::to_string(names_++) + '>';
    return dice_.pick(Strings{"(", "(", "(", "(?:", "(?:", "(?i:"});
  }

  std::string repeat() {
    const std::string count =
        dice_.pick(Strings{"*", "+", "?", "*", "+", "{2}", "{0}", "{1,3}", "{2,}", "{0,2}"});
    return count + (dice_.one_in(3) ? "?" : !is_regular_ && dice_.one_in(6) ? "+" : "");
  }

  test::Dice& dice_;
  bool is_regular_;
  std::size_t names_ = 0;
};

/// The lines, the patterns of each, and every match with its pattern and groups.
std::string all_answers(const std::string& list, const Settings& settings, std::string_view block) {
  const Compiled compiled = compile(list, settings);
  const std::unique_ptr<Matcher> matcher = compiled.pattern->matcher();
  std::string all;
  std::vector<std::size_t> ends;
  matcher->find_lines(block, ends);
  for (const std::size_t end : ends) {
    std::vector<PatternId> patterns;
    matcher->find_patterns(settings.lines.line_until(block, end), patterns);
    all += ' ' + std::to_string(end);
    for (const PatternId id : patterns) all += ':' + std::to_string(static_cast<int>(id));
  }
  matcher->start_matches(block, EmptyMatches::skipped);
  while (const std::optional<Match> match = matcher->next_match()) {
    all += ' ' + shown(*match) + '#' + std::to_string(static_cast<int>(match->pattern));
  }
  return all + all_matches(*matcher, block);
}

std::string random_word(test::Dice& dice, std::span<const std::string> letters, std::size_t size) {
  std::string word;
  while (size-- > 0) word += dice.pick(letters);
  return word;
}

TEST_CASE("of many choices the first that leads to a match wins") {
  const Strings letters{"a", "b", "c", "é", "1"};
  for (std::size_t seed = 0; seed < test::rounds(100); ++seed) {
    CAPTURE(seed);
    test::Dice dice(seed);
    std::string choices = random_word(dice, letters, 3);
    for (std::size_t count = dice.below(60); count > 0; --count) {
      choices += "|(" + random_word(dice, letters, dice.below(5)) + ')';
    }
    const std::string pattern = "(?:" + choices + ')' + random_word(dice, letters, dice.below(2));
    check_against_pcre2(pattern, random_word(dice, letters, 60) + '\n', dice);
  }
}

TEST_CASE("a rule set gives the lines, numbers and groups of its rules run alone") {
  const Strings letters{"a", "b", "c", "A", "é", "É", " ", "1", "-", "q", "z", "\n"};
  std::size_t runaways = 0;
  for (std::size_t seed = 0; seed < test::rounds(40); ++seed) {
    CAPTURE(seed);
    test::Dice dice(seed);
    Strings pieces = letters;
    std::string list;
    for (std::size_t count = 17 + dice.below(30); count > 0;) {
      const std::span in_line = std::span(letters).first(letters.size() - 1);
      const std::string word = random_word(dice, in_line, dice.one_in(12) ? 1 : 3 + dice.below(6));
      std::string middle = word;
      if (dice.one_in(20)) {
        // Enough choices to be made into a trie.
        for (int i = 0; i < 40; ++i) {
          middle += '|' + pieces.emplace_back(random_word(dice, in_line, 5 + dice.below(3)));
        }
        middle.insert(0, "(?:") += ')';
      }
      PerlPatterns make(dice);
      const std::string rule = (make.make(dice.below(2)) + middle).append(make.make(dice.below(3)));
      // A recursion may be endless.
      if (!Pcre2(rule).is_valid() || rule.find("(?1)") != std::string::npos) continue;
      list += rule + '\n';
      pieces.push_back(word);
      --count;
    }
    std::string block;
    while (block.size() < 3000) block += dice.pick(dice.one_in(4) ? pieces : letters);
    Settings settings{.syntax = {.syntax = syntax::Syntax::perl},
                      .extent = dice.one_in(5) ? Extent::word : Extent::anywhere,
                      .identity = Identity::each_pattern,
                      .sizes = {.slice = 1 + dice.below(2000), .tile = 1 + dice.below(700)}};
    INFO(list);
    REQUIRE(compile(list, settings).pattern->explain().starts_with("rule set"));
    try {
      const std::string together = all_answers(list, settings, block);
      settings.optimisations.switch_off(Optimisation::rule_set);
      REQUIRE(together == all_answers(list, settings, block));
    } catch (const std::runtime_error& error) {
      // One list in about a hundred has a rule that runs away.
      REQUIRE(std::string_view(error.what()) == "exceeded PCRE's backtracking limit");
      REQUIRE(++runaways <= 1 + seed / 20);
    }
  }
}

TEST_CASE("random Perl patterns") {
  const Strings letters{"a", "a", "a", "b", "b", "c", "A", "é", "É", " ", "1", "-"};
  for (std::size_t seed = 0; seed < test::rounds(1500); ++seed) {
    CAPTURE(seed);
    test::Dice dice(seed);
    const std::string pattern = PerlPatterns(dice).make(dice.below(5));
    std::string block;
    for (int line = 0; line < 8; ++line) block += random_word(dice, letters, dice.below(12)) + '\n';
    check_against_pcre2(pattern, block, dice);
  }
}

}  // namespace
}  // namespace bsgrep::match
