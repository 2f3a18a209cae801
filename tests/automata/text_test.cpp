#include <doctest/doctest.h>

#include <array>
#include <sstream>
#include <string>
#include <vector>

#include "automata/language.hpp"
#include "automata/random_expression.hpp"
#include "automata/text/expression.hpp"
#include "automata/text/list_positions.hpp"
#include "automata/text/read_label.hpp"
#include "automata/text/spelling.hpp"
#include "automata/text/text_form.hpp"
#include "support/marked_fault.hpp"

namespace bsgrep::automata {
namespace {

using unicode::Char;
using unicode::CharSet;

CharSet everything() { return unicode::Locale::utf8().characters(); }

std::string table_of(const Language& language, Stage stage = Stage::minimal,
                     const CharSet& universe = everything()) {
  std::ostringstream out;
  const Alphabet alphabet = common_alphabet(std::array{&language}, universe);
  write_text_form(out, automaton_at(stage, language, alphabet), universe);
  return out.str();
}

CharSet class_of(const std::string& label) {
  Nfa nfa;
  REQUIRE(read_label(label, 0, label.size(), nfa).size() == 1);
  return nfa.sets().front();
}

std::string with_transitions(const std::string& transitions) {
  return "{states} A, B {start state} A {accepting states} B {transitions} " + transitions;
}

TEST_CASE("classes have their spellings") {
  Speller speller;
  for (const std::string label :
       {"a",    "ż",     "[,]",  "[ ]",        "[%]",        "[]]",        "[[]",
        "[-]",  "\\^",   "\\\\", "\\n",        "\\x{0}",     "\\x{301}",   ".",
        "[ab]", "[a-c]", "[^a]", "[^\\n]",     "[]a-]",      "[\\t\\n ]",  "[\\x{5E}a]",
        "\\w",  "\\W",   "\\s",  "\\w&~[a-c]", "\\w&~a|[+]", "\\p{Greek}", "\\w&~\\p{Lu}"}) {
    CHECK(speller.spell(class_of(label)) == label);
  }
}

TEST_CASE("any class reads back") {
  const std::u32string awkward =
      U"\t\n\r !\"#$%&()*+,-./:;<=>?@Z[\\]^_`ax{|}~\x7F\x85é\x301\x2028\xD7FF\xE000\xFEFF\x10FFFF";
  test::RandomExpressions random(4, {});
  Speller speller;
  const std::array bases{CharSet(), CharSet(), CharSet(), class_of("\\w"), class_of("\\P{Ll}")};
  for (int round = 0; round < 1500; ++round) {
    CharSet set = bases[random.below(bases.size())];
    for (std::size_t n = random.below(5) + 1; n > 0; --n) {
      const Char a = awkward[random.below(awkward.size())];
      const Char b = random.below(3) == 0 ? awkward[random.below(awkward.size())] : a;
      const CharSet range = CharSet(std::min(a, b), std::max(a, b)) & everything();
      set = (set | range) - (set & range);
    }
    if (random.below(3) == 0) set = everything() - set;
    if (set.empty()) continue;
    const std::string label = speller.spell(set);
    CAPTURE(label);
    const Nfa nfa = read_text_form(with_transitions("A, " + label + " -> B; A, % -> A"));
    REQUIRE(nfa.set_of(nfa.edges(nfa.start()).front()) == set);
  }
}

TEST_CASE("equal languages print alike") {
  const std::vector<std::pair<const char*, const char*>> pairs{
      {"(a|b)*", "(a*b*)*"}, {"[a-c]x", "ax|cx|bx"}, {"\\w+", "(\\w|q|[0-5])+"}, {".*", "~(z&y)"},
      {"a|[^a]", "."},       {"\\<if\\>", "if"},     {"[^m]z|mz", ".z|q&r"},
  };
  for (const auto& [first, second] : pairs) {
    CHECK(table_of(read_expression(first)) == table_of(read_expression(second)));
  }
}

TEST_CASE("every stage reads back as the same language") {
  test::RandomExpressions random(
      5, {"a", "b", ".", "[^a]", "[;,]", "%", "->", "\\n", "é", "\\s", "()", "^", "$"});
  for (int round = 0; round < 100; ++round) {
    const std::string expression = random.next(3);
    CAPTURE(expression);
    const Language language = read_expression(expression);
    const CharSet universe = round % 4 == 0 ? CharSet('a', 'c') : everything();
    const std::string minimal = table_of(language, Stage::minimal, universe);
    for (const Stage stage : {Stage::thompson, Stage::subset, Stage::followpos, Stage::minimal}) {
      const Language stored = read_text_form(table_of(language, stage, universe));
      CHECK(table_of(stored, Stage::minimal, universe) == minimal);
    }
  }
}

TEST_CASE("the text form is read in all its variety") {
  const std::vector<std::pair<std::string, const char*>> cases{
      {with_transitions("A, 0 -> B; B, 1 -> A"), "0(10)*"},
      {with_transitions("A, 0 -> A | B;"), "0+"},
      {with_transitions("A, % -> B; B, a b -> B"), "(ab)*"},
      {with_transitions("A, --> B; A, [->;] -> B; A, \\; -> B"), "[;>-]"},
      {with_transitions("A, [[:digit:]]&~0 | x -> B"), "[1-9x]"},
      {with_transitions(""), "a&b"},
      {"{states}A{startstate}A{acceptingstates}{transitions}A,a->A", "a&b"},
      {"{ states }\r\n<1, <A>>, q_0\r\n{start\tstate} <1,<A>>\r\n{accepting states} q_0\r\n"
       "{transitions}\r\n< 1 , <A> >,\r\nż\r\n->\r\nq_0\r\n",
       "ż"},
  };
  for (const auto& one : cases) {
    CAPTURE(one.first);
    CHECK(table_of(read_text_form(one.first)) == table_of(read_expression(one.second)));
  }
}

TEST_CASE("a malformed automaton is refused at its place") {
  // ` marks the place.
  const std::vector<std::pair<std::string, const char*>> cases{
      {"`", "expected {states}"},
      {"{states} `{start state} A", "expected a state"},
      {"{states} A `B", "expected a comma or {start state}"},
      {"{states} <A `{start state}", "expected >"},
      {"{states} A {start state} `B", "not listed"},
      {"{states} A {start state} A`\n", "the file ends"},
      {with_transitions("A, `-> B"), "expected a label"},
      {with_transitions("A, `0 B; B, 1 -> A"), "expected ->"},
      {with_transitions("A, 0 -> `C"), "not listed"},
      {with_transitions("A, 0 -> B `B, 1 -> A"), "expected ;"},
      {with_transitions("A, 0`, 1 -> B"), "a bare ,"},
      {with_transitions("A, `<id> -> B"), "is not one"},
      {with_transitions("A, `a* -> B"), "a label must be"},
      {with_transitions("A, `~a -> B"), "a label must be"},
      {with_transitions("A,`\u00A0b -> B"), "no-break"},
      {with_transitions("A, `^ -> B"), "a label must be"},
      {with_transitions("A, `[z-a] -> B"), "range"},
      {with_transitions("A, `\xE9 -> B"), "UTF-8"},
  };
  for (const auto& [text, words] : cases) test::check_marked_fault(read_text_form, text, words);
}

TEST_CASE("positions are numbered from left to right") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"a|b", "(a₁|b₂)#₃\nnullable    no\nfirst       {1, 2}\nlast        {1, 2}"},
      {"(ab?)*", "(a₁b₂?)*#₃\nnullable    yes\nfirst       {1}\nlast        {1, 2}"},
      {"a{1,3}b{2,}", "a₁(a₂a₃?)?b₄b₅+#₆\nnullable    no\nfirst       {1}\nlast        {5}"},
      {"^(a+&aa)b", "^₁{automaton₂₋₃}b₄#₅\nnullable    no\nfirst       {1}\nlast        {4}"},
      {"", "()#₁\nnullable    yes\nfirst       {}\nlast        {}"},
  };
  for (const auto& [expression, summary] : cases) {
    const Language language = read_expression(expression);
    std::ostringstream out;
    list_positions(out, language, common_alphabet(std::array{&language}, everything()));
    CHECK(out.str().substr(0, out.str().find("\n\n")) == std::string("expression  ") + summary);
  }
}

}  // namespace
}  // namespace bsgrep::automata
