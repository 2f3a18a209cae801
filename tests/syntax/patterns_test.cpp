#include "syntax/patterns.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "support/oracle.hpp"
#include "syntax/lower/lower.hpp"

namespace bsgrep::syntax {
namespace {

using Texts = std::vector<std::string>;

/// E, G and F choose the syntax; i and S the case; C the locale; m, a and & the extras.
Options options_for(std::string_view flags) {
  const auto has = [&](char flag) { return flags.find(flag) != std::string_view::npos; };
  Options options;
  if (has('G')) options.syntax = Syntax::basic;
  if (has('F')) options.syntax = Syntax::fixed;
  if (has('i')) options.letter_case = Case::ignore;
  if (has('S')) options.letter_case = Case::smart;
  if (has('C')) options.locale = unicode::Locale::c();
  if (has('m')) options.escapes = Escapes::modern;
  if (has('a')) options.accents = Accents::either_spelling;
  if (has('&')) options.set_operators = SetOperators::on;
  return options;
}

Patterns parse(std::string_view flags, const std::string& pattern) {
  return parse_patterns(pattern + '\n', options_for(flags));
}

std::vector<Diagnostic> faults_of(std::string_view flags, const std::string& pattern) {
  try {
    const Patterns patterns = parse(flags, pattern);
    Tree tree;
    for (const Ast& parsed : patterns.expressions) lower(parsed, patterns.options.locale, tree);
  } catch (const Error& error) {
    return error.faults();
  }
  return {};
}

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

struct Meaning {
  std::string flags;
  std::string pattern;
  Texts accepted;
  Texts rejected;
};

const std::vector<Meaning> meanings{
    {"E", "a(b|c)*a", {"aa", "abcba"}, {"a", "ada"}},
    {"E", "a{2}b{,1}c{1,}d{,}", {"aac", "aabccdd"}, {"ac", "aabbc", "aa"}},
    {"E", "*a|+b|{1}c", {"a", "b", "c"}, {"*a", "+b"}},
    {"E", "a{|b{1|c{1,x}|{2,1}|d)", {"a{", "b{1", "c{1,x}", "{2,1}", "d)"}, {"a", "d"}},
    {"E", "{{2,1}", {"{{2,1}"}, {"{"}},
    {"E", "(|a)()b|", {"", "b", "ab"}, {"a"}},
    {"E", "a^b|c$d|e$*f", {"ef"}, {"a^b", "ab", "c$d"}},
    {"E", "a{2}{2}|b+?", {"aaaa", "", "bb"}, {"aa"}},
    {"E", R"(\<a\b \w\B\w\>\s\S\W\')", {"a é_\t-."}, {"a b- -."}},
    {"E", R"(\d\t)", {"dt"}, {"1\t"}},
    {"G", R"(a\(b\|c\)\+d\?e\{2\})", {"abcee", "abdee"}, {"aee"}},
    {"G", "(a|b)+?{1}", {"(a|b)+?{1}"}, {"a"}},
    {"G", R"(*a\|\(*b\)\|^*c\|\+d\|\{1\})", {"*a", "*b", "*c", "+d", "{1}"}, {"a", "c"}},
    {"G", R"(a^$b\|\(^c$\)\|^^$$)", {"a^$b", "c", "^$"}, {"", "^c$"}},
    {"F", "a.*\\\n\n[", {"a.*\\", "", "["}, {"ab"}},
    {"E", R"([]a][^]a][\][a-][--/])", {"]b\\-.", "ac\\a/"}, {"]]\\-."}},
    {"E", "[[.].][=a=][.-.]-/]+[[:digit:]x]", {"]a.1", "ax"}, {"b1"}},
    {"E", "[а-я]+", {"привет"}, {"ё", "Я"}},
    {"Ei", "c[^o]t", {"CUT"}, {"cot", "COT"}},
    {"Ei", "żółw.[[:lower:]]", {"ŻÓŁW A"}, {"ŻÓŁW 1"}},
    {"Ei", "[A-z]", {"a", "Z"}, {"_"}},
    {"EiC", "[A-z]", {"a", "Z", "_"}, {"1"}},
    {"E", R"(.|[^a]|\W|\S)", {"é"}, {"\xFF", "\xC3"}},
    {"EC", "..", {"é", "\xFF\x80"}, {"a"}},
    {"E", "a\xFF+|[\xFE]", {"a\xFF\xFF"}, {"aÿ", "\xFE"}},
    {"ES", R"(a\W[[:upper:]])", {"A-b"}, {}},
    {"ES", "a.\nÉ", {"ab"}, {"Ab", "é"}},
    {"ES", "a[B]", {"aB"}, {"AB"}},
    {"Em", R"((?:\d\D)+\t\r\x41\x{20AC})", {"1a2é\t\rA€"}, {"11\t\rA€"}},
    {"Em", R"([\d\t][^\x00-\x7F][\\t][\])", {"1é\\\\", "\tét\\"}, {"déa\\", "1é\t\\"}},
    {"Em", R"(\p{Lu}\pL\P{Greek}[\p{Nd}x])", {"Жλa٣"}, {"жλa1", "Жλλ1"}},
    {"Emi", R"(\P{Lu})", {"1"}, {"a", "A"}},
    {"EmC", R"(\xE9\pL)", {"\xE9z"}, {"\xE9\xE9", "éz"}},
    {"Ea", "été", {"été", "e\u0301te\u0301", "éte\u0301"}, {"ete"}},
    {"Fa", "e\u0301", {"é", "e\u0301"}, {"e"}},
    {"Ea", "e\u0301{2}", {"ée\u0301"}, {"e\u0301\u0301"}},
    {"Eai", "[xe\u0301ñ]+", {"ÉE\u0301N\u0303x"}, {"e", "\u0301"}},
    {"Ea", times(20, "é"), {times(10, "ée\u0301")}, {"é"}},
    {"E", "é", {"é"}, {"e\u0301"}},
    {"E&", "x|a.&.b", {"x", "ab"}, {"aa", "bb"}},
    {"E&", R"(~(a*)&.|\&\~)", {"b", "&~"}, {"a", ""}},
    {"E&", "~ab", {"b", "aab"}, {"ab"}},
    {"E", "a&~b", {"a&~b"}, {"a"}},
};

TEST_CASE("what patterns match") {
  for (const Meaning& row : meanings) {
    INFO(row.flags, " ", row.pattern);
    const unicode::Locale locale = options_for(row.flags).locale;
    Patterns patterns = parse(row.flags, row.pattern);
    patterns.expressions.push_back(any_word(patterns.words, patterns.options));
    Tree tree;
    std::vector<NodeId> choices;
    for (const Ast& pattern : patterns.expressions) choices.push_back(lower(pattern, locale, tree));
    tree.set_root(tree.alternate(choices));
    test::Oracle oracle(tree, locale);
    for (const std::string& text : row.accepted) CHECK_MESSAGE(oracle.matches_whole(text), text);
    for (const std::string& text : row.rejected) {
      CHECK_FALSE_MESSAGE(oracle.matches_whole(text), text);
    }
  }
}

TEST_CASE("plain strings become words") {
  const auto words_of = [](std::string_view flags, const std::string& pattern) {
    const WordList list = parse(flags, pattern).words;
    Texts words;
    for (std::size_t i = 0; i < list.size(); ++i) words.emplace_back(list[i]);
    return words;
  };
  CHECK(words_of("E", "ab|c\\.d\nx*\né") == Texts{"ab", "c.d", "é"});
  CHECK(words_of("G", "a|b\\|c+") == Texts{"a|b", "c+"});
  CHECK(words_of("G", "a\\-b\nc:\\") == Texts{"a-b", "c:\\"});
  CHECK(words_of("E", "a)|b\\)") == Texts{"a)", "b)"});
  CHECK(words_of("Fa", "né").empty());
  CHECK(words_of("Fa", times(3000, "x") + "\nné") ==
        Texts{times(3000, "x"), "ne\u0301", "ne\u0341", "né"});
  CHECK(words_of("E", "a|\n\nb\xFF\na|b*").empty());
}

TEST_CASE("faults have a place and GNU grep's words") {
  struct Row {
    std::string flags, pattern, place, words;
  };
  const std::string unmatched_bracket = "Unmatched [, [^, [:, [., or [=";
  for (const Row& row : std::vector<Row>{
           {"E", "ok\nprintf(", "(", "Unmatched ( or \\("},
           {"E", "(*)", "*", "Unmatched ( or \\("},
           {"E", "(*)|+)", "*", "Unmatched ( or \\("},
           {"E", "(+)\\", "\\", "Trailing backslash"},
           {"G", "a\\)", "\\)", "Unmatched ) or \\)"},
           {"E", "a\\", "\\", "Trailing backslash"},
           {"G", "a\\{1", "\\{", "Unmatched \\{"},
           {"G", "a\\{x\\}", "\\{x\\}", "Invalid content of \\{\\}"},
           {"E", "a{}", "{}", "Invalid content of \\{\\}"},
           {"E", "a{2,1}", "{2,1}", "Invalid content of \\{\\}"},
           {"E", "a{99999999999}", "{99999999999}", "Regular expression too big"},
           {"E", "[^", "[", "Invalid regular expression"},
           {"E", "[]", "[", unmatched_bracket},
           {"E", "[[:alpha]", "[:", unmatched_bracket},
           {"E", "[z-a]", "z-a", "Invalid range end"},
           {"E", "[a-b-c]", "-", "Invalid range end"},
           {"E", "[a-[:alpha:]]", "a-[:alpha:]", "Invalid range end"},
           {"E", "[[:foo:]]", "foo", "Invalid character class name"},
           {"E", "[[:foo:]", "foo", "Invalid character class name"},
           {"E", "[[.ab.]", "[", unmatched_bracket},
           {"E", "[[.ab.]]", "ab", "Invalid collation character"},
           {"E", "[:space:]", "[:space:]", "character class syntax is [[:space:]], not [:space:]"},
           {"E", "[:space:]\n(", "(", "Unmatched ( or \\("},
           {"E", "(a)|b\\1", "\\1", "Invalid back reference"},
           {"E", "(a\\1)", "\\1", "Invalid back reference"},
           {"Em", "a(?<!b)", "(?<!", "look-around needs -P"},
           {"Em", "a.*?", "?", "a lazy repeat needs -P"},
           {"Em", "\\xZZ", "\\xZZ", "invalid \\x escape"},
           {"Em", "\\x{D800}", "\\x{D800}", "the locale has no character with this code"},
           {"Em", "\\p{Foo}", "\\p{Foo}", "unknown Unicode property"},
           {"E&", "a~|b", "~", "nothing follows ~"},
       }) {
    INFO(row.flags, " ", row.pattern);
    const std::vector<Diagnostic> faults = faults_of(row.flags, row.pattern);
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].gnu_message == row.words);
    CHECK(row.pattern.substr(faults[0].offset, faults[0].length) == row.place);
  }
  CHECK(faults_of("E", "(\nok\n[\n(").size() == 2);
}

TEST_CASE("warnings") {
  const auto warnings_of = [](std::string_view flags, const std::string& pattern) {
    Texts words;
    for (const Diagnostic& warning : parse(flags, pattern).warnings) {
      words.push_back(warning.gnu_message);
    }
    return words;
  };
  CHECK(warnings_of("E", "^*a|{1}") ==
        Texts{"* at start of expression", "{...} at start of expression"});
  CHECK(warnings_of("E", "\\-\\ \\\x01") == Texts{"stray \\ before -",
                                                  "stray \\ before white space",
                                                  "stray \\ before unprintable character"});
  CHECK(warnings_of("G", "\\+*\\}\\]") == Texts{"stray \\ before +"});
  CHECK(warnings_of("G", "a\\-b\nc").empty());
  CHECK(warnings_of("G", "a\\-b\n\xC3") == Texts{"stray \\ before -"});
  for (const char* list : {"a\\-b\na\\-b", "a\\-b\nc*", "a\\-b\nc\\|d", "a\\-b\n\\w"}) {
    CHECK(warnings_of("G", list) == Texts{"stray \\ before -"});
  }
  CHECK(warnings_of("Em", R"([\d\w][\\s][\])") ==
        Texts{"\\w in brackets is a backslash and a letter"});
  CHECK(warnings_of("E", "[\\w]").empty());
  CHECK(warnings_of("Em", "\\-\\/.\\y") == Texts{"stray \\ before y"});
}

TEST_CASE("a pattern past a limit is refused by its name") {
  std::string distinct_sets;
  for (char32_t c = 0xF0000; c < 0xF0000 + 12'000; ++c) {
    unicode::append_encoded(distinct_sets += "[[:alpha:]", c);
    distinct_sets += ']';
  }
  for (const auto& row : std::vector<std::pair<std::string, std::string>>{
           {times(200'000, "(") + times(200'000, ")"), "1000 levels"},
           {times(600, "(a") + times(600, ")*"), "1000 levels"},
           {'a' + times(5000, "*"), "1000 levels"},
           {times(5000, "~") + 'a', "1000 levels"},
           {"a{32768}", "32767"},
           {times(5 << 20, "."), "4 MiB"},
           {distinct_sets, "8 million ranges"},
       }) {
    INFO(row.second);
    const std::vector<Diagnostic> faults = faults_of("E&", row.first);
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].message.find(row.second) != std::string::npos);
  }
  CHECK(faults_of("E", R"((a*)\1+(\1x\1)*(b)(\3\3)*)").empty());
  CHECK(faults_of("E", times(1000, "(") + "a{32767}" + times(1000, ")")).empty());
}

TEST_CASE("what is not regular is lowered to a superset") {
  const Patterns patterns = parse("E", R"((\<a)(b|c)\1\2)");
  const unicode::Locale& locale = patterns.options.locale;
  const Reading reading = reading_of(patterns.expressions[0], patterns.options, {});
  const Lowered lowered = lower(patterns.expressions, reading, locale, Purpose::lines);
  CHECK(lowered.fidelity == Fidelity::superset);
  test::Oracle superset(lowered.tree, locale);
  CHECK(superset.matches_whole("abab"));
  CHECK_FALSE(superset.matches_whole("abad"));
}

TEST_CASE("a pattern that names CR sees it") {
  const auto sees_cr = [](std::string_view flags, const std::string& pattern) {
    const Patterns patterns = parse(flags, pattern);
    const Frame frame{.final_cr = FinalCr::line_ending};
    return reading_of(patterns.expressions[0], patterns.options, frame).frame.final_cr ==
           FinalCr::data;
  };
  CHECK(sees_cr("F", "a\r"));
  CHECK(sees_cr("Em", "[a\\x0d]"));
  CHECK_FALSE(sees_cr("Em", "[^\\r]+$"));
  CHECK_FALSE(sees_cr("Em", "\\s.\\\\r"));
}

TEST_CASE("an expression may hold a newline but no back-reference") {
  Tree tree;
  tree.set_root(parse_expression("a\n[\\n].", options_for("Em"), tree));
  CHECK(test::Oracle(tree, unicode::Locale::utf8()).matches_whole("a\n\n\n"));
  CHECK_THROWS_AS(parse_expression("(a)\\1", {}, tree), Error);
}

}  // namespace
}  // namespace bsgrep::syntax
