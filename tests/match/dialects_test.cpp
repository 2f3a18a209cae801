#include <doctest/doctest.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "match/compile.hpp"
#include "support/guarded_text.hpp"

namespace bsgrep::match {
namespace {

using namespace std::string_literals;
using Texts = std::vector<std::string>;

/// The letters are grep's options; C is the locale, and r makes CR a part of the line ending.
Settings settings_for(std::string_view flags) {
  const auto has = [&](char flag) { return flags.find(flag) != std::string_view::npos; };
  Settings settings;
  if (has('P')) settings.syntax.syntax = syntax::Syntax::perl;
  if (has('i')) settings.syntax.letter_case = syntax::Case::ignore;
  if (has('S')) settings.syntax.letter_case = syntax::Case::smart;
  if (has('C')) settings.syntax.locale = unicode::Locale::c();
  if (has('w')) settings.extent = Extent::word;
  if (has('x')) settings.extent = Extent::line;
  if (has('z')) settings.lines.terminator = '\0';
  if (has('r')) settings.lines.final_cr = FinalCr::line_ending;
  return settings;
}

std::vector<std::size_t> line_ends(const Pattern& pattern, std::string_view block) {
  std::vector<std::size_t> ends;
  pattern.matcher()->find_lines(block, ends);
  return ends;
}

struct Row {
  std::string flags;
  std::string pattern;
  std::string block;
  std::size_t lines;
  Texts matches;
};

const std::vector<Row> rows{
    {"E", R"((.)\1)", "abba\nabc\nééx", 2, {"bb", "éé"}},
    {"E", "(a)\\1\n(b)(c)\\2\nx", "aa bcc x\nbcb\n", 1, {"aa", "bcc", "x"}},
    {"Ei", R"((ж)\1)", "жЖ\n", 1, {"жЖ"}},
    {"Ei", R"((ɐ)\1)", "ɐ ⱯⱯ\n", 1, {"ⱯⱯ"}},
    {"Ex", R"((()\2*)*|)", "\n", 1, {}},
    {"E", R"(x(()\2*)*|x)", "x", 1, {"x"}},
    {"EC", R"((.)\1)", "éé\n\xFF\xFF\n", 1, {"\xFF\xFF"}},
    {"Ew", R"((a)\1(-b)?)", "aaa\naa-bc\néaa\n", 1, {"aa"}},
    {"Eiw", R"((z)\1|\S\W*)", "aa(a ıı\n", 1, {"a"}},
    {"Eiw", R"((z)\1|a\W*)", "ɐɐ a ɐɐ\n", 1, {"a"}},
    {"Ew", R"((z)\1|a-|a$)", "a-c\n", 0, {}},
    {"E", R"((a)\1{0}b)", "aab\n", 1, {"ab"}},
    {"E", R"((a)(b\1){0}\1)", "ab\naa\n", 1, {"aa"}},
    {"E", R"(([ab])\1(c){0})", "ab\nbb\n", 1, {"bb"}},
    {"Ex", R"((a+)\1)", "aaa\naaaa\n", 1, {"aaaa"}},
    {"Ez", R"(^(.)\1)", "a\nbb\0\n\n\0"s, 1, {"\n\n"}},
    {"E", R"((.)x\1)", "\0x\0\n"s, 1, {"\0x\0"s}},
    {"Er", R"((.)\1$)", "aa\r\n\r\r\n", 1, {"aa"}},
    {"E", R"(([а-я^-])\1)", "яя ^^ --\n", 1, {"яя", "^^", "--"}},
    {"E", R"((a*)\1)", "b\n\nbaa", 3, {"aa"}},
    {"E", R"(^(.?)(.?)(.?).?\3\2\1$)", "ab\nradar\n", 1, {"radar"}},
    {"P", R"((?<=a)\d+?)", "a12 b3\nc\na4", 2, {"1", "4"}},
    {"P", R"(a\s*b|[^x]c)", "a\nb\nc\n", 0, {}},
    {"P", R"(a(?!\s))", "a\n", 1, {"a"}},
    {"P", R"(\Aa|b\z)", "x\na\nb\nx\n", 2, {"a", "b"}},
    {"P", "^$", "a\n\nb\n", 1, {}},
    {"P", "x*", "éx\n", 1, {"x"}},
    {"P", R"(a\Kb)", "abab\n", 1, {"b", "b"}},
    {"P",
     "a.",
     "\xFF"
     "ab\na\xFF\n",
     1,
     {"ab"}},
    {"P", R"(^\D\W\S$)", "é€ж\n", 1, {"é€ж"}},
    {"P", R"(\S\W)", "\xFFé€\n", 1, {"é€"}},
    {"P", R"([]\S]\S[[:alpha:]\W]\Q\S\E(?#[)\D)", "\xFFé€ж\\Sя\n", 1, {"é€ж\\Sя"}},
    {"P", R"(\c[\S\\S)", "\xFF\033é\\S\n", 1, {"\033é\\S"}},
    {"P", R"(x\z|x\Z|\W{9})", "x\xFF\n", 0, {}},
    {"P", R"($|\W{9})", "x\xFF\n", 1, {}},
    {"PC", "a.", "a\xFF\n", 1, {"a\xFF"}},
    {"Pi", "É", "é\n", 1, {"é"}},
    {"PS", R"(a\S\p{Lu}\x4B)", "AbCk\n", 1, {"AbCk"}},
    {"PS", "aB", "ab\n", 0, {}},
    {"Pw", "cat|cats", "cats\nscat\n", 1, {"cats"}},
    {"Px", "a|ab", "ab\nabc\n", 1, {"ab"}},
    {"Pz", "a$|^b", "a\n\0\nb\0a\0"s, 1, {"a"}},
    {"Pr", "a$", "a\r\n", 1, {"a"}},
    {"Pr", R"(a\r)", "a\r\n", 1, {"a\r"}},
};

TEST_CASE("back-references and Perl patterns") {
  test::GuardedText guarded;
  for (const Row& row : rows) {
    INFO(row.flags, " ", row.pattern);
    const auto pattern = compile(row.pattern + '\n', settings_for(row.flags)).pattern;
    const std::string_view block = guarded.hold(row.block, test::GuardedText::Guard::after);
    CHECK(line_ends(*pattern, block).size() == row.lines);
    const auto matcher = pattern->matcher();
    matcher->start_matches(block, match::EmptyMatches::skipped);
    Texts found;
    while (const auto span = matcher->next_match()) {
      found.push_back(row.block.substr(span->begin, span->end - span->begin));
    }
    CHECK(found == row.matches);
  }
}

TEST_CASE("PCRE2's stack grows, and its limits are errors") {
  const Settings perl = settings_for("P");
  CHECK(line_ends(*compile("^(a|b)*(?!c)$\n", perl).pattern, std::string(200'000, 'a')).size() ==
        1);
  CHECK_THROWS_WITH_AS(
      line_ends(*compile("^(a+)+(?<!a)\n", perl).pattern, std::string(60, 'a') + 'b'),
      "exceeded PCRE's backtracking limit", std::runtime_error);
  CHECK_THROWS_WITH_AS(compile("(\n", perl), "missing closing parenthesis", syntax::Error);
  CHECK(line_ends(*compile("", perl).pattern, "a\n\n").empty());
}

}  // namespace
}  // namespace bsgrep::match
