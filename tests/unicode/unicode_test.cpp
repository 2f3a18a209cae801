#include <doctest/doctest.h>
#include <gnu/libc-version.h>
#include <regex.h>

#include <cctype>
#include <cstdlib>
#include <cwctype>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "unicode/locale.hpp"
#include "unicode/properties.hpp"
#include "unicode/tables/classes_generated.hpp"

namespace bsgrep::unicode {
namespace {

Locale named(const char* name) {
  setenv("LOCPATH", BSGREP_TEST_LOCALES, 1);
  setenv("LC_ALL", name, 1);
  return Locale::from_environment();
}

CharSet set_of(std::u32string_view members) {
  CharSet set;
  for (const Char c : members) set |= CharSet(c);
  return set;
}

std::vector<CharClass> all_classes() {
  std::vector<CharClass> all;
  for (int i = 0; i <= static_cast<int>(CharClass::xdigit); ++i) {
    all.push_back(static_cast<CharClass>(i));
  }
  return all;
}

template <class Predicate>
CharSet where(Char last, Predicate holds) {
  std::vector<CharRange> found;
  for (Char c = 0; c <= last; ++c) {
    if (holds(c)) found.push_back({c, c});
  }
  return CharSet(found);
}

/// Another release of the C library knows other characters, but these have long been settled.
Char last_comparable() {
  return gnu_get_libc_version() == tables::glibc_version ? last_code_point : 0x24F;
}

TEST_CASE("UTF-8 classes are the C library's for every code point") {
  const Locale locale = Locale::utf8();
  const Locale::Scope scope(locale);
  const Char last = last_comparable();
  for (const CharClass each : all_classes()) {
    INFO(std::string(name_of(each)));
    CHECK(find_class(name_of(each)) == each);
    const std::wctype_t type = std::wctype(name_of(each));
    CHECK((locale.members(each) & CharSet(0, last)) ==
          where(last, [&](Char c) { return std::iswctype(c, type) != 0; }));
  }
  const auto differs = [&](Char c) {
    return locale.is_word(c) != (c == '_' || std::iswalnum(c) != 0) ||
           locale.is_capital(c) != (std::iswupper(c) != 0);
  };
  CHECK(where(last, differs).empty());
  CHECK_FALSE(locale.is_word(stray_byte(0xE9)));
}

TEST_CASE("characters differ only in case if the C library gives them one capital") {
  for (const char* name : {"C.UTF-8", "tr_TR.UTF-8"}) {
    const Locale locale = named(name);
    const Locale::Scope scope(locale);
    CHECK(where(last_comparable(), [&](Char c) {
            return locale.fold(c) != std::towupper(c);
          }).empty());
    std::map<Char, CharSet> by_capital;
    for (Char c = 0; c <= last_code_point; ++c) {
      if (locale.fold(c) != c) by_capital[locale.fold(c)] |= CharSet(c) | CharSet(locale.fold(c));
    }
    for (const auto& entry : by_capital) {
      for (const CharRange range : entry.second.ranges()) {
        CHECK(locale.with_case_variants(CharSet(range.first)) == entry.second);
      }
    }
  }
}

TEST_CASE("case variants") {
  struct Row {
    const char* locale;
    Char letter;
    std::u32string_view variants;
  };
  for (const Row& row : std::vector<Row>{
           {"C", 'i', U"iI"},
           {"C", 0xE9, U"\xE9"},
           {"C.UTF-8", 'i', U"iIı"},
           {"C.UTF-8", U'İ', U"İ"},
           {"C.UTF-8", 'k', U"kK"},
           {"C.UTF-8", U'ǅ', U"Ǆǅǆ"},
           {"C.UTF-8", U'ς', U"σςΣ"},
           {"C.UTF-8", U'Ⱥ', U"Ⱥⱥ"},
           {"C.UTF-8", U'ß', U"ß"},
           {"tr_TR.UTF-8", 'i', U"iİ"},
           {"tr_TR.UTF-8", 'I', U"Iı"},
           {"tr_TR.ISO-8859-9", 'i', U"i\xDD"},
           {"tr_TR.ISO-8859-9", 'I', U"I\xFD"},
           {"en_US.ISO-8859-1", 0xE9, U"\xE9\xC9"},
           {"en_US.ISO-8859-1", 0xFF, U"\xFF"},
           {"ru_RU.KOI8-R", 0xA3, U"\xA3\xB3"},
       }) {
    INFO(std::string(row.locale), " ", static_cast<unsigned>(row.letter));
    CHECK(named(row.locale).with_case_variants(CharSet(row.letter)) == set_of(row.variants));
  }
}

TEST_CASE("single-byte classes are the C library's") {
  for (const char* name : {"C", "en_US.ISO-8859-1", "tr_TR.ISO-8859-9", "ru_RU.KOI8-R"}) {
    const Locale locale = named(name);
    const auto bytes = [](int (*is_member)(int)) {
      return where(0xFF, [&](Char c) { return is_member(static_cast<int>(c)) != 0; });
    };
    CHECK(locale.characters() == CharSet(0, 0xFF));
    CHECK(locale.members(CharClass::alpha) == bytes(isalpha));
    CHECK(locale.members(CharClass::lower) == bytes(islower));
    CHECK(locale.members(CharClass::punct) == bytes(ispunct));
    CHECK(locale.members(CharClass::print) == bytes(isprint));
    CHECK(locale.word_characters() == where(0xFF, [&](Char c) { return locale.is_word(c); }));
  }
}

TEST_CASE("ranges and equivalence classes are those of the C library's regex") {
  for (const char* name : {"C", "en_US.UTF-8", "tr_TR.UTF-8", "en_US.ISO-8859-1", "ru_RU.KOI8-R"}) {
    const Locale locale = named(name);
    const Char last = locale.encoding() == Encoding::utf8 ? 0x2FFF : 0xFF;
    const auto check = [&](const std::string& bracket, const CharSet& ours) {
      INFO(std::string(name), " ", bracket);
      regex_t regex;
      REQUIRE(regcomp(&regex, bracket.c_str(), REG_NOSUB) == 0);
      CHECK((ours & CharSet(1, last)) == where(last, [&](Char c) {
              std::string text;
              append_encoded(text, c, locale.encoding());
              return regexec(&regex, text.c_str(), 0, nullptr, 0) == 0;
            }));
      regfree(&regex);
    };
    for (const std::string range : {"[a-z]", "[A-F]", "[!-/]", "[0-z]"}) {
      check(range, locale.ranked(locale.rank(range[1]).value(), locale.rank(range[3]).value()));
    }
    check("[[=e=]]", locale.equivalents('e'));
  }
}

TEST_CASE("an unknown locale is C, and a legacy multi-byte one is refused") {
  CHECK(named("no_SUCH.UTF-8").encoding() == Encoding::single_byte);
  CHECK_THROWS_WITH_AS(named("ja_JP.EUC-JP"), doctest::Contains("EUC-JP"), std::runtime_error);
  CHECK_FALSE(named("C").collates());
}

TEST_CASE("properties") {
  CHECK(find_category_or_script("Lu").value().contains(U'Ж'));
  CHECK_FALSE(find_category_or_script("Lu").value().contains(U'ж'));
  CHECK(find_category_or_script("letter").value().contains(U'字'));
  CHECK(find_category_or_script("Script=Old Italic").value().contains(0x10300));
  CHECK(find_category_or_script("Grek").value().contains(U'λ'));
  CHECK_FALSE(find_category_or_script("Klingon"));
  CHECK_FALSE(find_category_or_script(""));
}

TEST_CASE("UTF-8 decodes what it encodes, and nothing else") {
  const auto is_lost = [](Char c) {
    std::string text;
    append_encoded(text, c);
    return decode_first(text).value != c || decode_last(text).length != text.size();
  };
  CHECK(where(last_code_point, is_lost) == CharSet(0xD800, 0xDFFF));
  for (const std::string_view text : {"\xC0\x80", "\xE0\x9F\xBF", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    CHECK(decode_first(text).value == stray_byte(text[0]));
  }
}

}  // namespace
}  // namespace bsgrep::unicode
