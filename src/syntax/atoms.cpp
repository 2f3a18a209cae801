#include "syntax/atoms.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "syntax/faults.hpp"
#include "unicode/normalisation.hpp"

namespace bsgrep::syntax {
namespace {

using unicode::Char;
using unicode::CharClass;
using unicode::CharRange;
using unicode::CharSet;
using unicode::Locale;

using Spellings = std::vector<std::u32string>;

/// Marks of n classes have n! orders. This allows the six that a Hebrew letter can bear.
constexpr std::size_t max_spellings = 2000;
constexpr Fault too_many_marks{"a letter with so many marks has more than 2,000 spellings",
                               "use -U to take it as typed"};

CharSet between(Char first, Char last, const Locale& locale) {
  return locale.ranked(locale.rank(first).value_or(1), locale.rank(last).value_or(0));
}

/// When case is ignored, GNU grep widens a range of plain bytes. In other locales it compares
/// capitals, so that there `[A-z]` holds just the letters.
CharSet members_of_range(CharRange range, Folding folding, const Locale& locale) {
  if (folding == Folding::none) return between(range.first, range.last, locale);
  if (locale.encoding() == unicode::Encoding::single_byte && !locale.collates()) {
    return range.first > range.last ? CharSet()
                                    : in_case({range.first, range.last}, folding, locale);
  }
  const CharSet span = between(locale.fold(range.first), locale.fold(range.last), locale);
  std::vector<CharRange> capitals;
  for (const CharRange part : span.ranges()) {
    for (Char c = part.first; c <= part.last; ++c) {
      if (locale.fold(c) != c) continue;
      if (capitals.empty() || capitals.back().last + 1 != c) capitals.push_back({c, c});
      capitals.back().last = c;
    }
  }
  return in_case(CharSet(std::move(capitals)), folding, locale);
}

CharSet members_of_class(CharClass named, Folding folding, const Locale& locale) {
  const bool is_a_case = named == CharClass::upper || named == CharClass::lower;
  const bool folds = folding != Folding::none;
  return locale.members(is_a_case && folds ? CharClass::alpha : named);
}

CharSet members_of_property(const SetItem& item, Folding folding, const Locale& locale) {
  return in_case(locale.from_unicode(*item.members), folding, locale);
}

CharSet members_of_item(const SetItem& item, Folding folding, const Locale& locale) {
  switch (item.kind) {
    case SetItem::Kind::codes:
      return in_case(CharSet(item.range.first, item.range.last) & locale.characters(), folding,
                     locale);
    case SetItem::Kind::range: return members_of_range(item.range, folding, locale);
    case SetItem::Kind::equivalents:
      return in_case(locale.equivalents(item.range.first) & locale.characters(), folding, locale);
    case SetItem::Kind::named_class: return members_of_class(item.named, folding, locale);
    case SetItem::Kind::word: return locale.word_characters();
    case SetItem::Kind::not_word: return locale.characters() - locale.word_characters();
    case SetItem::Kind::as_is: return *item.members;
    case SetItem::Kind::property: return members_of_property(item, folding, locale);
    case SetItem::Kind::not_property:
      return locale.characters() - members_of_property(item, folding, locale);
  }
  return {};
}

CharSet union_of(const std::vector<SetItem>& items, Folding folding, const Locale& locale) {
  // Uniting in halves keeps a long list from taking quadratic time.
  std::vector<std::pair<CharSet, std::size_t>> parts;
  for (const SetItem& item : items) {
    parts.emplace_back(members_of_item(item, folding, locale), 1);
    while (parts.size() > 1 && parts.back().second == parts[parts.size() - 2].second) {
      const auto last = std::move(parts.back());
      parts.pop_back();
      parts.back() = {parts.back().first | last.first, 2 * last.second};
    }
  }
  CharSet all;
  for (const auto& part : parts) all |= part.first;
  return all;
}

/// The spellings of a cluster in every case. Each case counts, since only some have a composed
/// form: there is a j with a caron, but no such J.
std::optional<Spellings> spellings_of_cluster(std::u32string_view cluster, Folding folding,
                                              const Locale& locale) {
  Spellings all;
  const CharSet bases = in_case(CharSet(cluster.front()), folding, locale);
  for (const CharRange range : bases.ranges()) {
    for (Char base = range.first; base <= range.last; ++base) {
      const std::u32string variant = base + std::u32string(cluster.substr(1));
      const auto found = unicode::spellings(unicode::to_decomposed(variant), max_spellings);
      if (!found) return std::nullopt;
      all.insert(all.end(), found->begin(), found->end());
    }
  }
  return all;
}

/// A trie, in which first characters that go on alike share a set. That makes three branches of the
/// 11,172 Hangul syllables. Where one spelling begins another, the longer is preferred.
NodeId lower_spellings(Spellings spellings, Folding folding, const Locale& locale, Tree& tree) {
  std::sort(spellings.begin(), spellings.end());
  spellings.erase(std::unique(spellings.begin(), spellings.end()), spellings.end());
  const bool may_end = !spellings.empty() && spellings.front().empty();
  std::map<Spellings, std::vector<CharRange>> firsts_by_rests;
  for (auto next = spellings.begin() + (may_end ? 1 : 0); next != spellings.end();) {
    const Char first = next->front();
    Spellings rests;
    for (; next != spellings.end() && next->front() == first; ++next) {
      rests.push_back(next->substr(1));
    }
    firsts_by_rests[std::move(rests)].push_back({first, first});
  }
  std::vector<NodeId> choices;
  for (const auto& [rests, firsts] : firsts_by_rests) {
    const NodeId first = tree.chars(in_case(CharSet(firsts), folding, locale));
    const bool is_last = rests.back().empty();
    choices.push_back(
        is_last ? first : tree.concat({first, lower_spellings(rests, folding, locale, tree)}));
  }
  const NodeId rest = tree.alternate(choices);
  return may_end ? tree.repeat(rest, {0, 1}) : rest;
}

/// The other spellings of the letters that an item spells out, as a class or `a-z` does not.
void add_spellings(const SetItem& item, Folding folding, const Locale& locale, Spellings& all) {
  using Kind = SetItem::Kind;
  if (item.kind != Kind::codes && item.kind != Kind::range && item.kind != Kind::equivalents) {
    return;
  }
  const bool is_range = item.range.first != item.range.last;
  if (is_range && item.range.last < 0x80) return;
  const CharSet letters = members_of_item(item, folding, locale);
  for (const Char letter : unicode::members_with_other_spellings(letters)) {
    const std::u32string parts = unicode::to_decomposed({&letter, 1});
    // A range of all but ASCII holds the Greek question mark, and must not find each semicolon.
    if (is_range && parts.size() == 1 && parts.front() < 0x80) continue;
    Spellings found = spellings_of_cluster(parts, folding, locale).value();
    std::move(found.begin(), found.end(), std::back_inserter(all));
  }
}

}  // namespace

CharSet in_case(const CharSet& set, Folding folding, const Locale& locale) {
  if (folding == Folding::none) return set;
  if (folding == Folding::locale) return locale.with_case_variants(set);
  return set | Locale::c().with_case_variants(set & CharSet('A', 'z'));
}

CharSet members_of(const SetExpression& set, Folding folding, const Locale& locale) {
  CharSet members = union_of(set.items, folding, locale);
  return set.negated ? locale.characters() - members : members;
}

bool has_other_spellings(Char c, Folding folding, const Locale& locale) {
  return unicode::has_other_spellings(c) ||
         (folding != Folding::none && unicode::has_other_spellings(locale.fold(c)));
}

NodeId lower_text(const ast::Text& text, ast::Place place, const Locale& locale, Tree& tree) {
  const bool respells = text.accents == Accents::either_spelling;
  const std::u32string all = respells ? unicode::to_decomposed(text.characters) : text.characters;
  std::vector<NodeId> parts;
  for (std::u32string_view rest = all; !rest.empty();) {
    const std::size_t length = respells ? unicode::cluster_length(rest) : 1;
    if (length > 1 || (respells && has_other_spellings(rest.front(), text.folding, locale))) {
      auto spellings = spellings_of_cluster(rest.substr(0, length), text.folding, locale);
      if (!spellings) throw Error({too_many_marks.at(place.offset, place.length)});
      parts.push_back(lower_spellings(std::move(*spellings), text.folding, locale, tree));
    } else {
      parts.push_back(tree.chars(in_case(CharSet(rest.front()), text.folding, locale)));
    }
    rest.remove_prefix(length);
  }
  return tree.concat(parts);
}

NodeId lower_set(const ast::Set& set, const Locale& locale, Tree& tree) {
  CharSet members = members_of(set.members, set.folding, locale);
  if (set.accents == Accents::as_typed || set.members.negated) return tree.chars(members);
  Spellings spellings;
  for (const SetItem& item : set.members.items) add_spellings(item, set.folding, locale, spellings);
  std::vector<CharRange> signs;
  std::erase_if(spellings, [&](const std::u32string& spelling) {
    if (spelling.size() == 1) signs.push_back({spelling.front(), spelling.front()});
    return spelling.size() == 1;
  });
  const NodeId single = tree.chars(members | CharSet(std::move(signs)));
  if (spellings.empty()) return single;
  return tree.alternate({lower_spellings(std::move(spellings), set.folding, locale, tree), single});
}

std::optional<std::vector<std::string>> spellings_of_word(std::string_view word, Folding folding,
                                                          const Locale& locale, std::size_t limit) {
  std::vector<std::string> beginnings(1);
  const std::u32string all = unicode::to_decomposed(unicode::decode_all(word));
  for (std::u32string_view rest = all; !rest.empty();) {
    const std::u32string_view cluster = rest.substr(0, unicode::cluster_length(rest));
    rest.remove_prefix(cluster.size());
    if (cluster.size() == 1 && !has_other_spellings(cluster.front(), folding, locale)) {
      for (std::string& beginning : beginnings) unicode::append_encoded(beginning, cluster.front());
      continue;
    }
    const std::optional<Spellings> spellings = spellings_of_cluster(cluster, folding, locale);
    if (!spellings) return std::nullopt;
    std::set<std::string> distinct;
    for (std::u32string spelling : *spellings) {
      for (Char& c : spelling) c = folding == Folding::none ? c : locale.fold(c);
      distinct.insert(unicode::encode_all(spelling));
    }
    if (beginnings.size() * distinct.size() > limit) return std::nullopt;
    for (const std::string& beginning : std::exchange(beginnings, {})) {
      for (const std::string& spelling : distinct) beginnings.push_back(beginning + spelling);
    }
  }
  return beginnings;
}

}  // namespace bsgrep::syntax
