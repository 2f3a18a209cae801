#include "unicode/accents.hpp"

#include <algorithm>
#include <span>

#include "unicode/accents_generated.hpp"
#include "unicode/encoding.hpp"
#include "unicode/plane_bits.hpp"

namespace bsgrep::unicode {
namespace {

using tables::Accented;

constexpr PlaneBits accent_bits = [] {
  PlaneBits bits;
  for (const Accented& row : tables::accented_by_letter) bits.add({row.letter, row.letter});
  for (const tables::Mark row : tables::marks) bits.add({row.mark, row.mark});
  return bits;
}();

/// The row of a sorted table whose `key` is `wanted`, or null.
template <class Table, class Row, class Key>
const Row* find(const Table& table, Key Row::*key, const Key& wanted) {
  if (wanted < table.front().*key) return nullptr;
  const auto before = [&](const Row& row) { return row.*key < wanted; };
  const auto found = std::partition_point(table.begin(), table.end(), before);
  return found != table.end() && (*found).*key == wanted ? &*found : nullptr;
}

const tables::Mark* find_mark(Char c) { return find(tables::marks, &tables::Mark::mark, c); }

/// Puts `mark` where canonical order wants it: before the marks of a higher class.
void add_mark(std::u32string& parts, const tables::Mark& mark) {
  std::size_t place = parts.size();
  while (place > 1 && mark.combining_class != 0 &&
         find_mark(parts[place - 1])->combining_class > mark.combining_class) {
    --place;
  }
  parts.insert(place, 1, mark.mark);
}

std::string encoded(std::u32string_view characters) {
  std::string text;
  for (const Char c : characters) append_encoded(text, c);
  return text;
}

}  // namespace

Composed compose_first(std::string_view text) {
  const Decoded first = decode_first(text);
  Composed composed{first.value, first.length};
  while (composed.length < text.size()) {
    const Decoded next = decode_first(text.substr(composed.length));
    const tables::Mark* mark = find_mark(next.value);
    if (mark == nullptr) break;
    std::u32string parts(decompose(composed.letter));
    if (parts.empty()) parts += composed.letter;
    add_mark(parts, *mark);
    tables::Parts key{};
    if (parts.size() > key.size()) break;
    std::copy(parts.begin(), parts.end(), key.begin());
    const Accented* joined = find(tables::accented_by_parts, &Accented::parts, key);
    if (joined == nullptr) break;
    composed = {joined->letter, composed.length + next.length};
  }
  return composed;
}

std::u32string_view decompose(Char letter) {
  const Accented* found = find(tables::accented_by_letter, &Accented::letter, letter);
  if (found == nullptr) return {};
  const std::u32string_view padded(found->parts.data(), found->parts.size());
  return padded.substr(0, padded.find(U'\0'));
}

bool is_accent_or_accented(Char c) {
  if (c < PlaneBits::size) return accent_bits.has(c);
  return find_mark(c) != nullptr || !decompose(c).empty();
}

std::vector<Char> accented_members(const CharSet& set) {
  std::vector<Char> members;
  if (set.empty() || set.ranges().back().last < tables::accented_by_letter[0].letter) {
    return members;
  }
  for (const Accented& row : tables::accented_by_letter) {
    if (set.contains(row.letter)) members.push_back(row.letter);
  }
  return members;
}

std::vector<std::string> spellings(Char letter, std::string_view typed) {
  std::vector<std::string> all{std::string(typed)};
  for (const std::string& other : {encoded({&letter, 1}), encoded(decompose(letter))}) {
    if (!other.empty() && other != typed) all.push_back(other);
  }
  return all;
}

}  // namespace bsgrep::unicode
