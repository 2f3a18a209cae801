#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "unicode/dialects/pcre2.hpp"
#include "unicode/dialects/ripgrep.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::unicode {
namespace {

/// The Arabic tatweel is of the script Common, and is used with Arabic.
constexpr Char tatweel = 0x640;

TEST_CASE("a bare script means its extensions to PCRE2, and not to ripgrep") {
  CHECK(pcre2::find_property("Arabic").value().contains(tatweel));
  CHECK_FALSE(pcre2::find_property("sc:Arabic").value().contains(tatweel));
  CHECK_FALSE(ripgrep::find_property("Arabic").value().contains(tatweel));
  CHECK(ripgrep::find_property("scx", "Arab").value().contains(tatweel));
}

TEST_CASE("each engine has its own names") {
  CHECK(pcre2::find_property("L&").value().contains(U'ǅ'));
  CHECK(pcre2::find_property("Xwd") == pcre2::word_characters());
  for (const char* name : {"Letter", "bc=L", "IsGreek", "", "lu ll:", "gc=L"}) {
    CHECK_FALSE_MESSAGE(pcre2::find_property(name), name);
  }
  CHECK(ripgrep::find_property("Is_upper-case LETTER") == ripgrep::find_property("gc", "Lu"));
  CHECK(ripgrep::find_property("wb", "LF") == CharSet('\n'));
  for (const char* name : {"L&", "Xwd", "isc", "", "Script"}) {
    CHECK_FALSE_MESSAGE(ripgrep::find_property(name), name);
  }
}

TEST_CASE("an age holds the earlier ones") {
  CHECK_FALSE(ripgrep::find_property("age", "2.0").value().contains(U'€'));
  CHECK(ripgrep::find_property("age", "2.1").value().contains(U'€'));
  CHECK(ripgrep::find_property("age", "V16_0").value().contains(U'€'));
}

TEST_CASE("simple case folding gives one value for just the case variants") {
  for (const CaseRule rule : {CaseRule::ripgrep, CaseRule::pcre2}) {
    const Locale locale = Locale::utf8().with_cases(rule);
    CHECK(locale.with_case_variants(CharSet('k')) ==
          (CharSet('k') | CharSet('K') | CharSet(0x212A)));
    CHECK(locale.with_case_variants(CharSet('i')) == (CharSet('i') | CharSet('I')));
    std::vector<CharSet> by_fold(0x20000);
    for (Char c = 0; c < by_fold.size(); ++c) by_fold[locale.fold(c)] |= CharSet(c);
    std::size_t wrong = 0;
    for (Char c = 0; c < by_fold.size(); ++c) {
      wrong += locale.with_case_variants(CharSet(c)) == by_fold[locale.fold(c)] ? 0 : 1;
    }
    CHECK(wrong == 0);
    for (Char first = 0xF0; first < 0x250; ++first) {
      const CharSet each = by_fold[locale.fold(first)] | by_fold[locale.fold(first + 1)] |
                           by_fold[locale.fold(first + 2)] | by_fold[locale.fold(first + 3)];
      CHECK(locale.with_case_variants({first, first + 3}) == each);
    }
  }
}

TEST_CASE("rules for words") {
  struct Row {
    WordRule rule;
    std::u32string_view words, others;
  };
  for (const Row& row : std::vector<Row>{
           {WordRule::locale, U"a_é", U"\u0301²‿"},
           {WordRule::with_marks, U"a_é\u0301\u094D", U"\u0338\uFE0F²"},
           {WordRule::ascii, U"a_", U"é\u0301"},
           {WordRule::unicode, U"a_é\u0301‿\u200D", U"²"},
           {WordRule::ucp, U"a_é²", U"\u0301‿"},
       }) {
    const Locale locale = Locale::utf8().with_words(row.rule);
    const CharSet words = locale.word_characters();
    for (const Char c : row.words) CHECK(words.contains(c));
    for (const Char c : row.others) CHECK_FALSE(words.contains(c));
    std::size_t wrong = 0;
    for (Char c = 0; c < 0x20000; ++c) wrong += locale.is_word(c) == words.contains(c) ? 0 : 1;
    CHECK(wrong == 0);
  }
}

}  // namespace
}  // namespace bsgrep::unicode
