#include "bsgrep/regex.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <string>
#include <thread>
#include <vector>

namespace bsgrep {
namespace {

/// The stretches, each followed by a slash.
std::string shown(const std::vector<Span>& spans, std::string_view text) {
  std::string all;
  for (const Span span : spans) all.append(span.in(text)).push_back('/');
  return all;
}

struct Search {
  std::string pattern;
  Options options;
  std::string text;
  std::string lines;
  std::string matches;
};

TEST_CASE("the three questions agree with each case") {
  const std::vector<Search> cases{
      {"a(b|c)*a", {}, "xabcay aa", "xabcay aa/", "abca/aa/"},
      {"a(b|c)*a", {}, "abc", "", ""},
      {"net|network", {}, "network", "network/", "network/"},
      {"[0-9]*", {}, "ab", "ab/", ""},
      {"\\d+", {}, "a12b", "a12b/", "12/"},
      {"(ab)\\1", {}, "ab\nabab", "abab/", "abab/"},
      {"a.*?b|ab+", {.syntax = Syntax::perl}, "abb", "abb/", "ab/"},
      {"(?<=k=)\\w+", {.syntax = Syntax::perl}, "k=v j=w", "k=v j=w/", "v/"},
      {"a+", {.syntax = Syntax::basic}, "aa+", "aa+/", "a+/"},
      {"a.(", {.syntax = Syntax::fixed}, "ab(\na.(", "a.(/", "a.(/"},
      {"żółw", {.letter_case = Case::ignore}, "ŻÓŁW", "ŻÓŁW/", "ŻÓŁW/"},
      {"cat", {.extent = Extent::word}, "cats\na cat", "a cat/", "cat/"},
      {"cat", {.extent = Extent::line}, "a cat\ncat\n", "cat/", "cat/"},
      {"\u00e9", {}, "e\u0301", "e\u0301/", "e\u0301/"},
      {"^.$", {}, "\u00e9", "\u00e9/", "\u00e9/"},
      {"^.$", {.encoding = Encoding::bytes}, "\u00e9\n\xff", "\xff/", "\xff/"},
      {"a$", {}, "a\r\n", "a\r/", "a/"},
      {"a$", {.encoding = Encoding::bytes}, "a\r\n", "", ""},
      {"^b", {}, "a\nb\nb", "b/b/", "b/b/"},
      {"a[^x]b|a\\sb|a\\nb", {}, "a\nb", "", ""},
      {"^$", {}, "", "/", ""},
      {"^$", {}, "a\n", "", ""},
      {"^$", {}, "a\n\nb", "/", ""},
      {"a", {}, "", "", ""},
      {"b", {}, std::string(200'000, '\n') + "b", "b/", "b/"},
  };
  for (const Search& search : cases) {
    CAPTURE(search.pattern);
    const Regex regex(search.pattern, search.options);
    CHECK(regex.matches(search.text) == !search.lines.empty());
    CHECK(shown(regex.find_lines(search.text), search.text) == search.lines);
    CHECK(shown(regex.find_all(search.text), search.text) == search.matches);
  }
}

TEST_CASE("a list matches wherever one of its patterns does") {
  const std::string text = "network 42";
  CHECK(shown(Regex::any_of({"net", "[0-9]+", "network"}).find_all(text), text) == "network/42/");
  CHECK_FALSE(Regex::any_of({}).matches(""));
  CHECK(Regex::any_of({""}).matches(""));
}

TEST_CASE("a match knows its pattern and its groups") {
  const Regex regex = Regex::any_of({"(?<key>\\w+)=(\\d+)?", "^#"}, {.syntax = Syntax::perl});
  const std::vector<Match> found = regex.find_matches("a=1\n# b=");
  using Groups = std::vector<std::optional<Span>>;
  REQUIRE(found.size() == 3);
  CHECK(found[0].groups == Groups{Span{0, 3}, Span{0, 1}, Span{2, 3}, Span{0, 1}});
  CHECK(found[1].pattern == 1);
  CHECK(found[1].groups == Groups{Span{4, 5}, {}, {}, {}});
  CHECK(found[2].pattern == 0);
  CHECK(found[2].groups == Groups{Span{6, 8}, Span{6, 7}, {}, Span{6, 7}});
  CHECK(regex.group_named("key") == 3);
  CHECK(Regex("(a)(?<key>b)", {.syntax = Syntax::perl}).group_named("key") == 2);
  CHECK_FALSE(regex.group_named("value"));
  CHECK(Regex("\\b").find_matches(" a").at(1).span == Span{2, 2});
}

TEST_CASE("a list says which of its patterns match") {
  const Regex regex = Regex::any_of({"red", "blue", "f.x", "red"});
  CHECK(regex.which("a fox\nred") == std::vector<std::size_t>{0, 2, 3});
  CHECK(regex.which("green").empty());
  CHECK(Regex("^$").which("") == std::vector<std::size_t>{0});
}

TEST_CASE("replacing changes the matches alone") {
  CHECK(Regex("(\\w+)=(\\w+)$").replace("a=b\r\n\nc=d", "$2$$${1}x") == "b$ax\r\n\nd$cx");
  CHECK(Regex("x*").replace("axb\n", "-") == "-a-b-\n");
  CHECK(Regex("^").replace("", "> ") == "> ");
  CHECK_THROWS_WITH(static_cast<void>(Regex("(a)").replace("a", "$1x")),
                    doctest::Contains("${1}x"));
}

struct Fault {
  std::vector<std::string> patterns;
  std::size_t index;
  Span place;
  std::string words;
};

TEST_CASE("a fault names its pattern and its place") {
  const std::vector<Fault> cases{
      {{"printf("}, 0, {6, 7}, "unmatched ("},
      {{"", "ok", "a(b", "c("}, 2, {1, 2}, "unmatched ("},
      {{"ok", "one\ntwo"}, 1, {3, 4}, "newline"},
  };
  for (const Fault& fault : cases) {
    CAPTURE(fault.words);
    try {
      Regex::any_of(fault.patterns);
      FAIL("the patterns were accepted");
    } catch (const PatternError& error) {
      CHECK(error.index() == fault.index);
      CHECK(error.place() == fault.place);
      CHECK(std::string(error.what()).find(fault.words) != std::string::npos);
    }
  }
}

TEST_CASE("threads share one regex") {
  // Its automaton is too large to build in advance, so searching changes the matchers.
  const Regex regex("a[ab]{20}c");
  constexpr int rounds = 200;
  std::atomic<int> right = 0;
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (std::size_t round = 0; round < rounds; ++round) {
        const std::string text = std::string(round, 'b') + std::string(21, 'a') + "c\n";
        const std::vector<Span> wanted{{round, round + 22}};
        if (regex.matches(text) && regex.find_all(text) == wanted) ++right;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(right == rounds * threads.size());
}

}  // namespace
}  // namespace bsgrep
