#include "unicode/normalisation.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "unicode/normalisation_data.hpp"

namespace bsgrep::unicode {
namespace {

TEST_CASE("NFC and NFD are those of Unicode's test data") {
  std::size_t wrong = 0;
  for (const test::Forms& forms : test::normalisation_data()) {
    for (const std::u32string& text : {forms.source, forms.composed, forms.decomposed}) {
      if (to_composed(text) == forms.composed && to_decomposed(text) == forms.decomposed) continue;
      if (++wrong < 5) FAIL_CHECK(encode_all(text));
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("a character that the test data does not list is its own decomposition") {
  std::set<Char> listed;
  for (const test::Forms& forms : test::normalisation_data()) {
    if (forms.source.size() == 1) listed.insert(forms.source.front());
  }
  std::size_t wrong = 0;
  for (Char c = 0; c < 0x30000; ++c) {
    if (!listed.contains(c) && to_decomposed({&c, 1}) != std::u32string(1, c)) ++wrong;
  }
  CHECK(wrong == 0);
}

TEST_CASE("composing leaves stray bytes") {
  CHECK(to_composed("Tu\u0308r\xFF\u0301\xCC") == "Tür\xFF\u0301\xCC");
}

TEST_CASE("the spellings of a cluster are all the texts that decompose into it") {
  // The characters that could be in one, in every order.
  const std::u32string_view alphabet = U"ae\u0323\u0302\u0301\u0341\u0308\u0344êẹệéế";
  std::vector<std::u32string> texts{U""};
  for (std::size_t i = 0; texts[i].size() < 4; ++i) {
    for (const Char c : alphabet) texts.push_back(texts[i] + c);
  }
  for (const std::u32string_view cluster :
       {U"e\u0323\u0302", U"e\u0323\u0302\u0301", U"\u0323\u0308\u0301", U"e\u0301\u0302"}) {
    std::vector<std::u32string> expected;
    std::copy_if(texts.begin(), texts.end(), std::back_inserter(expected),
                 [&](const std::u32string& text) { return to_decomposed(text) == cluster; });
    std::vector<std::u32string> found = spellings(cluster, 100).value();
    std::sort(found.begin(), found.end());
    std::sort(expected.begin(), expected.end());
    CHECK(found == expected);
  }
  CHECK(spellings(U"e\u0323\u0302", 5));
  CHECK_FALSE(spellings(U"e\u0323\u0302", 4));
}

TEST_CASE("a first character takes the marks that one code point can stand for") {
  CHECK(compose_first("e\u0302\u0323x").letter == U'ệ');
  CHECK(compose_first("ê\u0323x").length == 4);
  CHECK(compose_first("\u1112\u1161\u11AB").letter == U'한');
  CHECK(compose_first("\u0915\u093C").letter == 0x958);
  CHECK(compose_first("q\u0301").length == 1);
  CHECK(compose_first("\u0308\u0301").length == 2);
}

}  // namespace
}  // namespace bsgrep::unicode
