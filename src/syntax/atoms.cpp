#include "syntax/atoms.hpp"

#include <map>
#include <string>
#include <utility>

#include "unicode/accents.hpp"

namespace bsgrep::syntax {
namespace {

using unicode::Char;
using unicode::CharClass;
using unicode::CharRange;
using unicode::CharSet;
using unicode::Locale;

CharSet in_case(const CharSet& set, const Options& options) {
  return options.letter_case == Case::ignore ? options.locale.with_case_variants(set) : set;
}

CharSet between(Char first, Char last, const Locale& locale) {
  return locale.ranked(locale.rank(first).value_or(1), locale.rank(last).value_or(0));
}

/// When case is ignored, GNU grep widens a range of plain bytes. In other locales it compares
/// capitals, so that there `[A-z]` holds just the letters.
CharSet members_of_range(CharRange range, const Options& options) {
  const Locale& locale = options.locale;
  if (options.letter_case != Case::ignore) return between(range.first, range.last, locale);
  if (locale.encoding() == unicode::Encoding::single_byte && !locale.collates()) {
    return range.first > range.last ? CharSet() : in_case({range.first, range.last}, options);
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
  return in_case(CharSet(std::move(capitals)), options);
}

CharSet members_of_class(CharClass named, const Options& options) {
  const bool is_a_case = named == CharClass::upper || named == CharClass::lower;
  const bool folds = options.letter_case == Case::ignore;
  return options.locale.members(is_a_case && folds ? CharClass::alpha : named);
}

CharSet members_of_property(const SetItem& item, const Options& options) {
  return in_case(options.locale.from_unicode(*item.members), options);
}

CharSet union_of(const std::vector<SetItem>& items, const Options& options) {
  // Uniting in halves keeps a long list from taking quadratic time.
  std::vector<std::pair<CharSet, std::size_t>> parts;
  for (const SetItem& item : items) {
    parts.emplace_back(members_of(item, options), 1);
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

/// Whether the item spells out letters that may have accents, as a class or `a-z` does not.
bool spells_beyond_ascii(const SetItem& item) {
  return item.kind == SetItem::Kind::equivalents || item.range.last >= 0x80;
}

/// Letters with the same marks share a spelling.
void add_decomposed(const CharSet& letters, const Options& options, std::vector<Spelling>& all) {
  std::map<std::u32string_view, CharSet> bases_by_marks;
  for (const Char letter : unicode::accented_members(letters)) {
    const std::u32string_view parts = unicode::decompose(letter);
    bases_by_marks[parts.substr(1)] |= CharSet(parts.front());
  }
  for (const auto& [marks, bases] : bases_by_marks) {
    Spelling& spelling = all.emplace_back(1, in_case(bases, options));
    for (const Char mark : marks) spelling.emplace_back(mark);
  }
}

std::vector<Spelling> spellings_of_set(const SetExpression& set, const Options& options) {
  const CharSet members = union_of(set.items, options);
  if (set.negated) return {{options.locale.characters() - members}};
  std::vector<Spelling> all{{members}};
  if (options.joins_accents()) {
    std::vector<SetItem> letters = set.items;
    std::erase_if(letters, [](const SetItem& item) { return !spells_beyond_ascii(item); });
    add_decomposed(union_of(letters, options), options, all);
  }
  return all;
}

std::vector<Spelling> spellings_of_character(const Token& token, const Options& options) {
  std::vector<Spelling> all{{in_case(CharSet(token.character), options)}};
  // A character that is given by its code means just that code.
  const bool is_escape = token.text.starts_with('\\');
  if (!options.joins_accents() || is_escape) return all;
  for (const std::string& text : unicode::spellings(token.character, token.text)) {
    Spelling spelling;
    for (std::string_view rest = text; !rest.empty();) {
      const unicode::Decoded decoded = unicode::decode_first(rest);
      spelling.push_back(in_case(CharSet(decoded.value), options));
      rest.remove_prefix(decoded.length);
    }
    if (spelling.size() > 1) all.push_back(std::move(spelling));
  }
  return all;
}

}  // namespace

CharSet members_of(const SetItem& item, const Options& options) {
  const Locale& locale = options.locale;
  switch (item.kind) {
    case SetItem::Kind::codes:
      return in_case(CharSet(item.range.first, item.range.last) & locale.characters(), options);
    case SetItem::Kind::range: return members_of_range(item.range, options);
    case SetItem::Kind::equivalents:
      return in_case(locale.equivalents(item.range.first) & locale.characters(), options);
    case SetItem::Kind::named_class: return members_of_class(item.named, options);
    case SetItem::Kind::word: return locale.word_characters();
    case SetItem::Kind::not_word: return locale.characters() - locale.word_characters();
    case SetItem::Kind::as_is: return *item.members;
    case SetItem::Kind::property: return members_of_property(item, options);
    case SetItem::Kind::not_property:
      return locale.characters() - members_of_property(item, options);
  }
  return {};
}

std::vector<Spelling> spellings_of(const Token& atom, const Options& options) {
  return atom.kind == Token::Kind::set ? spellings_of_set(atom.set, options)
                                       : spellings_of_character(atom, options);
}

}  // namespace bsgrep::syntax
