#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "automata/determinise.hpp"
#include "automata/difference.hpp"
#include "automata/language.hpp"
#include "automata/minimise.hpp"
#include "automata/number_positions.hpp"
#include "automata/position_stepper.hpp"
#include "automata/random_expression.hpp"
#include "automata/renumber.hpp"
#include "automata/text/expression.hpp"
#include "support/oracle.hpp"

namespace bsgrep::automata {
namespace {

using unicode::CharSet;
using unicode::Locale;

CharSet letters(std::string_view listed) {
  CharSet set;
  for (const char c : listed) set |= CharSet(c);
  return listed.empty() ? Locale::utf8().characters() : set;
}

/// An expression over some letters, or over Unicode if none is given.
struct Subject {
  explicit Subject(const std::string& expression, std::string_view universe = "")
      : language(read_expression(expression)),
        alphabet(common_alphabet(std::array{&language}, letters(universe))) {}

  [[nodiscard]] const syntax::Tree& tree() const { return std::get<syntax::Tree>(language); }
  [[nodiscard]] Dfa dfa(Stage stage = Stage::minimal) const {
    return dfa_at(stage, language, alphabet);
  }
  [[nodiscard]] Dfa wrapped() const {
    const Positions positions = number_positions_anywhere(tree(), tree().root(), alphabet);
    PositionStepper stepper(positions, alphabet);
    return minimise(determinise_whole(stepper));
  }
  [[nodiscard]] bool runs(const Dfa& automaton, const std::string& word) const {
    DfaStepper stepper(automaton);
    return accepts(stepper, symbols_of(word, alphabet).value());
  }

  const Language language;
  const Alphabet alphabet;
};

/// Moore's method: tell states apart by the groups of their successors until nothing changes.
Dfa minimise_naively(const Dfa& dfa) {
  std::vector<StateId> group(dfa.size());
  for (std::size_t count = 0;;) {
    std::map<std::pair<Tag, std::vector<StateId>>, StateId> groups;
    Dfa merged{.symbol_count = dfa.symbol_count};
    std::vector<StateId> finer;
    for (std::uint32_t i = 0; i < dfa.size(); ++i) {
      std::vector<StateId> row;
      for (const StateId target : dfa.row(StateId{i})) row.push_back(group[index(target)]);
      const auto [entry, is_new] =
          groups.try_emplace({dfa.verdict(StateId{i}), row}, static_cast<StateId>(groups.size()));
      finer.push_back(entry->second);
      if (!is_new) continue;
      merged.verdicts.push_back(dfa.verdicts[i]);
      merged.transitions.insert(merged.transitions.end(), row.begin(), row.end());
    }
    merged.starts.values.fill(finer[index(dfa.start())]);
    if (groups.size() == count) return merged;
    count = groups.size();
    group = finer;
  }
}

test::RandomExpressions random_expressions(unsigned seed) {
  return {
      seed,
      {"a", "b", "a", "b", "-", ".", "[^a]", "[ab]", "()", "^", "$", "\\b", "\\B", "\\<", "\\>"}};
}

struct Example {
  std::string expression;
  std::string universe;
  std::size_t states;
  std::vector<std::string> accepted;
  std::vector<std::string> rejected;
};

TEST_CASE("known languages have their minimal automata") {
  const std::vector<Example> examples{
      {"(a|b)*a(a|b)",
       "ab",
       4,
       {"aa", "ab", "abababaab", std::string(1000, 'b') + "ab"},
       {"", "a", "ba", "aba"}},
      {"(a|b)*a(a|b)", "", 5, {"aa"}, {"caa"}},
      {"1*(01*01*)*|0*10*(10*10*)*", "01", 4, {"", "00", "01", "0011"}, {"0", "011"}},
      {"~(.*(.{5,}&~(.*(00|11).*)).*)", "01", 10, {"0010110"}, {"0010100"}},
      {".*a.{9}", "ab", 1024, {"abbbbbbbbb"}, {"abbbbbbbb"}},
      {"a&b", "", 1, {}, {"", "a"}},
      {"~(a&b)", "", 1, {"", "\n", "ż"}, {}},
      {"ab|a&b", "", 4, {"ab"}, {"a", "b"}},
      {"~ab", "ab", 4, {"b", "bb", "aab"}, {"ab", "a", ""}},
      {"\\w{3}", "", 5, {"żó_"}, {"żó", "a b"}},
      {"a{0,30000}", "a", 30002, {"", "aaa"}, {}},
  };
  for (const Example& example : examples) {
    CAPTURE(example.expression);
    const Subject subject(example.expression, example.universe);
    CHECK(subject.dfa().size() == example.states);
    for (const Stage stage : {Stage::subset, Stage::followpos, Stage::minimal}) {
      const Dfa dfa = subject.dfa(stage);
      for (const std::string& word : example.accepted) CHECK(subject.runs(dfa, word));
      for (const std::string& word : example.rejected) CHECK_FALSE(subject.runs(dfa, word));
    }
  }
}

TEST_CASE("a(b|c)*a anywhere in a line has three states") {
  CHECK(Subject("a(b|c)*a").wrapped().size() == 3);
}

TEST_CASE("(a*|ba*b)* accepts just the words with an even number of b") {
  const Subject subject("(a*|ba*b)*", "ab");
  const Dfa dfa = subject.dfa();
  CHECK(dfa.size() == 2);
  for (const std::string& word : test::all_words("ab", 8)) {
    CHECK(subject.runs(dfa, word) == (std::count(word.begin(), word.end(), 'b') % 2 == 0));
  }
}

TEST_CASE("both routes and both minimisers give one automaton") {
  test::RandomExpressions random = random_expressions(1);
  for (int round = 0; round < 1000; ++round) {
    const std::string expression = random.next();
    CAPTURE(expression);
    const Subject subject(expression, "ab-");
    const Dfa minimal = subject.dfa();
    const Dfa subsets = subject.dfa(Stage::subset);
    CHECK(renumber(minimise(subsets)) == minimal);
    CHECK(renumber(minimise_naively(subsets)) == minimal);

    const Nfa plain = automaton_at(Stage::thompson, subject.language, subject.alphabet);
    CHECK_FALSE(plain.has_assertions());
    CHECK(dfa_at(Stage::minimal, plain, subject.alphabet) == minimal);
  }
}

TEST_CASE("automata accept what the oracle does") {
  test::RandomExpressions random = random_expressions(2);
  const std::vector<std::string> words = test::all_words("ab-", 4);
  for (int round = 0; round < 300; ++round) {
    const std::string expression = random.next();
    CAPTURE(expression);
    const Subject subject(expression, "ab-");
    const Dfa whole = subject.dfa();
    const Dfa wrapped = subject.wrapped();
    test::Oracle oracle(subject.tree(), Locale::utf8());
    for (const std::string& word : words) {
      CAPTURE(word);
      REQUIRE(subject.runs(whole, word) == oracle.matches_whole(word));
      REQUIRE(subject.runs(wrapped, word) == oracle.matches(word));
    }
  }
}

TEST_CASE("the oracle finds the leftmost-longest matches") {
  struct Case {
    const char* expression;
    const char* line;
    std::vector<std::pair<std::size_t, std::size_t>> spans;
  };
  const std::vector<Case> cases{
      {"net|network", "a network", {{2, 9}}}, {"[0-9]*", "a12b3", {{1, 3}, {4, 5}}},
      {"\\<ż", "żż ż", {{0, 2}, {5, 7}}},     {"^a", "aa", {{0, 1}}},
      {".+", "a\xFF!", {{0, 1}, {2, 3}}},     {"[a-z]+&~(.*b.*)", "aabaa", {{0, 2}, {3, 5}}},
  };
  for (const Case& one : cases) {
    CAPTURE(one.expression);
    CHECK(test::Oracle(read_expression(one.expression), Locale::utf8()).find_all(one.line) ==
          one.spans);
  }
}

TEST_CASE("the difference that is found is a shortest one") {
  test::RandomExpressions random(3, {"a", "b", ".", "a*", "b*"});
  const std::vector<std::string> words = test::all_words("ab", 7);
  for (int round = 0; round < 500; ++round) {
    const std::string common = random.next(3) + "|a&b";
    const Subject first(common + '|' + random.next(3), "ab");
    const Subject second(common + '|' + random.next(3), "ab");
    const Dfa a = first.dfa();
    const Dfa b = second.dfa();
    const auto found = shortest_difference(a, b);
    REQUIRE(found.has_value() == (a != b));
    if (!found) continue;
    std::string word;
    for (const Symbol symbol : *found) word += "ab"[index(symbol)];
    const auto differ = [&](const std::string& w) { return first.runs(a, w) != second.runs(b, w); };
    CHECK(differ(word));
    const auto shortest = std::find_if(words.begin(), words.end(), differ);
    CHECK((shortest == words.end() ? word.size() > 7 : word.size() == shortest->size()));
  }
}

TEST_CASE("determinise keeps to its budget") {
  const Subject subject(".*a.{5}", "ab");
  const syntax::NodeId root = subject.tree().root();
  const Positions positions = number_positions(subject.tree(), {&root, 1}, subject.alphabet);
  PositionStepper stepper(positions, subject.alphabet);
  CHECK(determinise(stepper, {.states = 64, .work = 10'000}));
  CHECK_FALSE(determinise(stepper, {.states = 63, .work = 10'000}));
  CHECK_FALSE(determinise(stepper, {.states = 64, .work = 500}));

  Allowance allowance;
  allowance.spend(whole_automaton_limit.work - 3000);
  CHECK_NOTHROW(allowance.determinise(stepper));
  const auto five_more = [&] {
    for (int i = 0; i < 5; ++i) allowance.determinise(stepper);
  };
  CHECK_THROWS_AS(five_more(), TooLarge);
}

}  // namespace
}  // namespace bsgrep::automata
