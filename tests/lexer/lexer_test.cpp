#include "lexer/lexer.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "automata/random_expression.hpp"
#include "automata/text/expression.hpp"
#include "automata/text/text_form.hpp"
#include "lexer/generate.hpp"
#include "lexer/tokenizer.hpp"
#include "support/marked_fault.hpp"
#include "support/oracle.hpp"

namespace bsgrep::lexer {
namespace {

Lexer lexer_of(const std::string& spec) {
  return build_lexer(read_spec(spec), unicode::Locale::utf8().characters(), [](const Rule& rule) {
    REQUIRE(rule.automaton_file == "ones.fa");
    return automata::read_text_form(
        "{states} A, B {start state} A {accepting states} B {transitions} A, 1 -> A | B");
  });
}

/// `NAME(text)` for each token, and `!LINE:COLUMN` where no rule matches.
std::string tokens_of(Tokenizer& tokenizer, std::string_view text, std::size_t piece_size) {
  std::string tokens;
  const auto drain = [&] {
    while (const auto token = tokenizer.next()) {
      tokens += std::string(token->name) + '(' + std::string(token->text) + ')';
    }
  };
  for (std::size_t at = 0; at < text.size(); at += piece_size) {
    tokenizer.feed(text.substr(at, piece_size));
    drain();
  }
  tokenizer.finish();
  drain();
  if (!tokenizer.stuck()) return tokens;
  const Place place = tokenizer.place();
  return tokens + '!' + std::to_string(place.line) + ':' + std::to_string(place.column);
}

std::string tokens_of(const Lexer& lexer, std::string_view text, std::size_t piece_size) {
  Tokenizer tokenizer(lexer);
  return tokens_of(tokenizer, text, piece_size);
}

/// The definition, for one line of ASCII: try every length with every rule.
std::string tokens_by_definition(std::vector<test::Oracle>& rules, std::string_view text) {
  std::string tokens;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t longest = 0;
    std::size_t winner = 0;
    for (std::size_t length = text.size() - at; length > 0 && longest == 0; --length) {
      for (std::size_t rule = rules.size(); rule-- > 0;) {
        if (!rules[rule].matches_whole(text.substr(at, length))) continue;
        longest = length;
        winner = rule;
      }
    }
    if (longest == 0) return tokens + "!1:" + std::to_string(at + 1);
    tokens += 'R' + std::to_string(winner) + '(' + std::string(text.substr(at, longest)) + ')';
    at += longest;
  }
  return tokens;
}

TEST_CASE("texts split into their tokens, however they arrive") {
  struct Case {
    const char* spec;
    const char* text;
    const char* tokens;
  };
  const std::vector<Case> cases{
      {"T a*b", "abbaaab", "T(ab)T(b)T(aaab)"},
      {"T a*b", "aba", "T(ab)!1:3"},
      {"T a*b", "aac", "!1:1"},
      {"T a*b", "", ""},
      {"WS [ \\t\\n]+\nID [A-Za-z][A-Za-z0-9]*\nNUM [0-9]+(E[0-9]+)?", "123Easy 1E2",
       "NUM(123)ID(Easy)WS( )NUM(1E2)"},
      {"IF if\nID [a-z]+\n- [ ]", "if iff i", "IF(if)ID(iff)ID(i)"},
      {"A a*", "aab", "A(aa)!1:3"},
      {"ALL .*", "a\nb", "ALL(a\nb)"},
      {"W \\w+\n- \\s", "żółw\n日本 語!", "W(żółw)W(日本)W(語)!2:5"},
      {"W \\w+\nBAD \\x{FFFD}", "a\xE9z\xE2\x82", "W(a)BAD(\xE9)W(z)BAD(\xE2)BAD(\x82)"},
      {"S \"[^\"]*\"", "\"\xE9\"", "S(\"\xE9\")"},
      {"C /\\*~(.*\\*/.*)\\*/\nX .", "/*\n**/*/", "C(/*\n**/)X(*)X(/)"},
      {"# note\r\n\r\n  A\ta b  \r\nB b # note\r\n", "a bb", "A(a b)B(b)"},
      {"H #\nD #[ #]x#\nE \\ \\#\nS \\ ", "## x# # ", "H(#)D(# x#)E( #)S( )"},
      {"B \\\\n\nN \\n\nQ [\\\\t]", "\\n\nt\\", "B(\\n)N(\n)Q(t)Q(\\)"},
      {"AT @\nTAG @[a-z]+\nżółw-1 x\nAT y", "@a@xy", "TAG(@a)TAG(@xy)"},
      {"TWO 11\nONES @ones.fa\nNUM [0-9]+\n- ,", "11,111,110", "TWO(11)ONES(111)NUM(110)"},
  };
  for (const Case& one : cases) {
    CAPTURE(std::string(one.spec));
    const Lexer lexer = lexer_of(one.spec);
    for (const std::size_t piece_size : {1, 2, 100}) {
      CHECK(tokens_of(lexer, one.text, piece_size) == one.tokens);
    }
  }
}

TEST_CASE("random rules split as the definition says") {
  test::RandomExpressions random(6, {"a", "a", "b", "c", "[ab]", "a*", "(ab)*", "(aa)+"});
  for (int round = 0; round < 150; ++round) {
    std::string spec;
    std::vector<test::Oracle> rules;
    for (const std::string& expression : {random.next(2) + "c", random.next(2), random.next(1),
                                          random.one_of({"a", "[ab]", "."})}) {
      spec += 'R' + std::to_string(rules.size()) + ' ' + expression + '\n';
      rules.emplace_back(automata::read_expression(expression), unicode::Locale::utf8());
    }
    std::string text;
    while (text.size() < 30) text += random.one_of({"a", "b", "c", "aaaaaaaaaaa", "abababababab"});
    CAPTURE(spec);
    CAPTURE(text);
    CHECK(tokens_of(lexer_of(spec), text, 1 + random.below(40)) ==
          tokens_by_definition(rules, text));
  }
}

TEST_CASE("a long overshoot is not made again and again") {
  const std::string run(50'000, 'a');
  for (const char* spec : {"- a\nB a*b", "- a\nB (aaa)*b\nC (aa)*c"}) {
    for (const std::size_t piece_size : {7, 100'000}) {
      const Lexer lexer = lexer_of(spec);
      Tokenizer tokenizer(lexer);
      CHECK(tokens_of(tokenizer, run, piece_size).empty());
      CHECK(tokenizer.steps() < 20 * run.size());
    }
  }
}

TEST_CASE("a token that cannot grow comes without waiting") {
  const Lexer lexer = lexer_of("W [a-z]+\nNL \\n");
  Tokenizer tokenizer(lexer);
  tokenizer.feed("a\n");
  CHECK(tokenizer.next().value().text == "a");
  CHECK(tokenizer.next().value().text == "\n");
}

TEST_CASE("Unicode classes keep the table small") {
  CHECK(lexer_of("W \\w{12}\nS \\s").dfa.transitions.size() == 15 * 3);
}

TEST_CASE("doubtful rules get a warning") {
  const std::vector<std::pair<const char*, std::string>> cases{
      {"KW if\nID [a-z]+", ""},
      {"ID [a-z]+\nKW if", "the rule KW can never win"},
      {"A a\nB b\nAB [ab]", "the rule AB can never win"},
      {"A a\nA a", "the rule A can never win"},
      {"A a\nEMPTY ()", "the rule EMPTY can never win"},
      {"N [0-9]+\nONES @ones.fa", "the rule ONES can never win"},
      {"NOTE //.*", "the rule NOTE can take all the rest of the input"},
      {"NOTE //[^\\n]*", ""},
      {"AND &&", "the rule AND can never win"},
      {R"(A [^\]])", "in brackets, a backslash does not escape ]"},
      {R"(A [_\-z])", "in brackets, a backslash does not escape -"},
      {R"(A [^\\]\]\-)", ""},
  };
  for (const auto& [spec, expected] : cases) {
    std::string warnings;
    for (const syntax::Diagnostic& warning : lexer_of(spec).warnings) warnings += warning.message;
    CHECK(warnings == expected);
  }
}

TEST_CASE("a malformed spec is refused at its place") {
  // ` marks the place.
  const std::vector<std::pair<std::string, const char*>> cases{
      {"`# nothing\n", "no rules"},
      {"A a\n`B  \n", "no expression"},
      {"`[a-z]+ ID", "not a name"},
      {"`1A a", "not a name"},
      {"`A\"*/ a", "not a name"},
      {"A a\r\nB x`(b\r\n", "unmatched ("},
      {"A a # \u00A0\nB `\u00A0b", "no-break"},
      {"A `^a", "its own token"},
      {"A `a\\b", "its own token"},
      {"A `\xE9", "UTF-8"},
      {std::string("A`\0 \0a\0", 7), "UTF-16"},
  };
  for (const auto& [text, words] : cases) test::check_marked_fault(read_spec, text, words);
}

TEST_CASE("only identifiers name a namespace") {
  for (const char* name : {"c", "my_app::c99"}) CHECK(is_namespace_name(name));
  for (const char* name : {"", "9c", "a::", "::a", "a:b", "a{}", "a b", "class", "a::new"}) {
    CHECK_FALSE(is_namespace_name(name));
  }
}

}  // namespace
}  // namespace bsgrep::lexer
