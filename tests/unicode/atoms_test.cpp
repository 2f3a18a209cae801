#include "syntax/atoms.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "unicode/normalisation_data.hpp"

namespace bsgrep::syntax {
namespace {

using Rests = std::set<std::u32string_view>;

/// What can be left of `texts` after a match of a node of the kinds that leaves are lowered to.
Rests after(const Tree& tree, NodeId id, const Rests& texts) {
  const Kind kind = tree[id].kind;
  Rests rests = kind == Kind::repeat || kind == Kind::concat ? texts : Rests();
  for (const NodeId child : tree.children(id)) {
    if (kind == Kind::concat) {
      rests = after(tree, child, rests);
    } else {
      rests.merge(after(tree, child, texts));
    }
  }
  for (const std::u32string_view text : kind == Kind::chars ? texts : Rests()) {
    if (!text.empty() && tree.set_of(id).contains(text.front())) rests.insert(text.substr(1));
  }
  return rests;
}

bool text_matches(const std::u32string& pattern, std::u32string_view text,
                  Folding folding = Folding::none) {
  Tree tree;
  const NodeId root =
      lower_text({pattern, folding, Accents::either_spelling}, {}, unicode::Locale::utf8(), tree);
  return after(tree, root, {text}).contains(U"");
}

TEST_CASE("each form in Unicode's test data matches the others, and not the row before") {
  const test::Forms* previous = nullptr;
  std::size_t wrong = 0;
  for (const test::Forms& forms : test::normalisation_data()) {
    Tree tree;
    const NodeId root =
        lower_text({.characters = forms.source, .accents = Accents::either_spelling}, {},
                   unicode::Locale::utf8(), tree);
    const auto matches = [&](std::u32string_view text) {
      return after(tree, root, {text}).contains(U"");
    };
    const bool is_right = matches(forms.source) && matches(forms.composed) &&
                          matches(forms.decomposed) &&
                          (previous == nullptr ||
                           matches(previous->source) == (previous->decomposed == forms.decomposed));
    if (!is_right && ++wrong < 5) FAIL_CHECK(unicode::encode_all(forms.source));
    previous = &forms;
  }
  CHECK(wrong == 0);
}

TEST_CASE("every case has its spellings") {
  CHECK(text_matches(U"BỆNH", U"bê\u0323nh", Folding::locale));
  CHECK(text_matches(U"J\u030C", U"ǰ", Folding::locale));
  CHECK(text_matches(U"ǰ", U"J\u030C", Folding::locale));
  CHECK(text_matches(U"å", U"\u212B", Folding::locale));
  CHECK(text_matches(U"\u2126", U"ω", Folding::locale));
  CHECK_FALSE(text_matches(U"å", U"\u212B"));
}

TEST_CASE("marks of one class keep their order") {
  CHECK(text_matches(U"a\u0301\u0323", U"ạ\u0301"));
  CHECK_FALSE(text_matches(U"a\u0301\u0302", U"ấ"));
}

TEST_CASE("a letter with too many spellings is refused") {
  CHECK(text_matches(U"ש\u05BC\u05C1\u05B8\u05BD\u0591\u05A8", U"\uFB2C\u05A8\u0591\u05BD\u05B8"));
  CHECK_THROWS_AS(text_matches(U"a\u05B0\u05B1\u05B2\u05B3\u05B4\u05B5\u05B6", U""), Error);
  CHECK_THROWS_AS(text_matches(U"a" + std::u32string(100'000, 0x316), U""), Error);
}

TEST_CASE("brackets match the spellings of the letters that they spell out") {
  struct Row {
    unicode::CharRange range;
    std::vector<std::u32string_view> accepted, rejected;
  };
  for (const Row& row : std::vector<Row>{
           {{U'ệ', U'ệ'}, {U"ệ", U"ê\u0323", U"ẹ\u0302", U"e\u0302\u0323"}, {U"ê", U"e\u0323"}},
           {{U'가', U'하'},
            {U"각", U"가\u11A8", U"\u1100\u1161\u11A8", U"\u1112\u1161"},
            {U"\u1100", U"하\u11A8", U"\u1112\u1162"}},
           {{U'一', U'龥'}, {U"\uF900", U"\U0002F800"}, {U"\uFA0E"}},
           {{';', ';'}, {U";", U"\u037E"}, {}},
           {{'A', 'Z'}, {U"K"}, {U"\u212A", U"E\u0301"}},
           {{0x80, 0xFFFF}, {U"\u037E", U"e\u0301"}, {U";", U"K"}},
       }) {
    Tree tree;
    const ast::Set set{.members = {.items = {{.kind = SetItem::Kind::codes, .range = row.range}}},
                       .accents = Accents::either_spelling};
    const NodeId root = lower_set(set, unicode::Locale::utf8(), tree);
    for (const auto text : row.accepted) {
      CHECK_MESSAGE(after(tree, root, {text}).contains(U""), unicode::encode_all(text));
    }
    for (const auto text : row.rejected) {
      CHECK_FALSE_MESSAGE(after(tree, root, {text}).contains(U""), unicode::encode_all(text));
    }
  }
}

TEST_CASE("a word has its spellings, up to a limit") {
  const auto spell = [](std::string_view word, Folding folding, std::size_t limit) {
    const auto found = spellings_of_word(word, folding, unicode::Locale::utf8(), limit);
    return found ? std::multiset(found->begin(), found->end()) : std::multiset<std::string>();
  };
  CHECK(spell("nè", Folding::none, 3) == std::multiset<std::string>{"nè", "ne\u0300", "ne\u0340"});
  CHECK(spell("nè", Folding::none, 2).empty());
  CHECK(spell("ñ", Folding::locale, 9) == std::multiset<std::string>{"Ñ", "N\u0303"});
}

}  // namespace
}  // namespace bsgrep::syntax
