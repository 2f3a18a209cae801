#include "unicode/normalisation.hpp"

#include <algorithm>
#include <cstdint>

#include "unicode/tables/normalisation_generated.hpp"
#include "unicode/tables/plane_bits.hpp"

namespace bsgrep::unicode {
namespace {

using tables::Decomposition;

/// A syllable is a lead, a vowel and perhaps a tail, and is numbered by them (Unicode, 3.12).
namespace hangul {

constexpr CharRange leads{0x1100, 0x1112};
constexpr CharRange vowels{0x1161, 0x1175};
constexpr CharRange tails{0x11A8, 0x11C2};
constexpr CharRange syllables{0xAC00, 0xD7A3};
constexpr Char per_vowel = tails.last - tails.first + 2;
constexpr Char per_lead = (vowels.last - vowels.first + 1) * per_vowel;

constexpr bool is_in(CharRange range, Char c) { return c >= range.first && c <= range.last; }

void append_parts(std::u32string& text, Char syllable) {
  const Char number = syllable - syllables.first;
  text.push_back(leads.first + number / per_lead);
  text.push_back(vowels.first + number % per_lead / per_vowel);
  if (number % per_vowel != 0) text.push_back(tails.first + number % per_vowel - 1);
}

std::optional<Char> syllable_of(std::u32string_view parts) {
  if (parts.size() < 2 || !is_in(leads, parts[0]) || !is_in(vowels, parts[1])) return std::nullopt;
  const Char open =
      syllables.first + (parts[0] - leads.first) * per_lead + (parts[1] - vowels.first) * per_vowel;
  if (parts.size() == 2) return open;
  if (parts.size() > 3 || !is_in(tails, parts[2])) return std::nullopt;
  return open + parts[2] - tails.first + 1;
}

}  // namespace hangul

constexpr PlaneBits respelled_bits = [] {
  PlaneBits bits;
  for (const CharRange range : {hangul::vowels, hangul::tails, hangul::syllables}) bits.add(range);
  for (const tables::Mark row : tables::marks) bits.add({row.mark, row.mark});
  for (const Decomposition& row : tables::decompositions) {
    bits.add({row.composite, row.composite});
    bits.add({row.parts().back(), row.parts().back()});
  }
  return bits;
}();

bool is_surely_plain(Char c) { return c < PlaneBits::size && !respelled_bits.has(c); }

/// 0 for a starter, which no mark moves past. Marks of different classes may change places.
std::uint8_t combining_class(Char c) {
  if (is_surely_plain(c)) return 0;
  const auto before = [c](tables::Mark row) { return row.mark < c; };
  const auto* const found =
      std::partition_point(tables::marks.begin(), tables::marks.end(), before);
  return found != tables::marks.end() && found->mark == c ? found->combining_class : 0;
}

void append_parts(std::u32string& text, Char c) {
  if (hangul::is_in(hangul::syllables, c)) return hangul::append_parts(text, c);
  const auto& rows = tables::decompositions;
  const auto before = [c](const Decomposition& row) { return row.composite < c; };
  const auto* const found =
      is_surely_plain(c) ? rows.end() : std::partition_point(rows.begin(), rows.end(), before);
  text +=
      found != rows.end() && found->composite == c ? found->parts() : std::u32string_view(&c, 1);
}

/// The indices of the decompositions that start with `prefix`, the shortest first.
std::span<const std::uint16_t> rows_starting_with(std::u32string_view prefix) {
  const auto start = [&](std::uint16_t row) {
    return tables::decompositions[row].parts().substr(0, prefix.size());
  };
  const auto& rows = tables::decompositions_by_parts;
  const auto* const first = std::partition_point(
      rows.begin(), rows.end(), [&](std::uint16_t row) { return start(row) < prefix; });
  return {first,
          std::find_if(first, rows.end(), [&](std::uint16_t row) { return start(row) != prefix; })};
}

enum class Composites : std::uint8_t { primary, any };

/// A character that decomposes into `parts`, and the primary one if there is one.
std::optional<Char> composite_of(std::u32string_view parts, Composites wanted) {
  if (is_surely_plain(parts.back())) return std::nullopt;
  std::optional<Char> found = hangul::syllable_of(parts);
  for (const std::uint16_t index : rows_starting_with(parts)) {
    const Decomposition& row = tables::decompositions[index];
    if (row.parts() != parts) break;
    if (row.is_primary || (wanted == Composites::any && !found)) found = row.composite;
  }
  return found;
}

/// Removes `part` from `rest` if it may be written next: it is first, or a mark that only marks of
/// other classes precede.
bool take_part(std::u32string& rest, Char part) {
  const std::uint8_t own = combining_class(part);
  const auto place = std::find_if(rest.begin(), rest.end(), [own](Char c) {
    return own == 0 || combining_class(c) == 0 || combining_class(c) == own;
  });
  if (place == rest.end() || *place != part) return false;
  rest.erase(place);
  return true;
}

/// Tries each character that a spelling could go on with.
class Speller {
 public:
  explicit Speller(std::size_t limit) : limit_(limit) {}

  std::optional<std::vector<std::u32string>> spell(std::u32string_view cluster) {
    // This also bounds the depth of the recursion.
    if (cluster.size() > limit_) return std::nullopt;
    go_on(cluster);
    if (found_.size() > limit_) return std::nullopt;
    return std::move(found_);
  }

 private:
  void go_on(std::u32string_view rest) {
    if (rest.empty()) found_.push_back(written_);
    for (std::size_t i = 0; i < rest.size() && found_.size() <= limit_; ++i) {
      const std::uint8_t own = combining_class(rest[i]);
      if (i == 0 || (own != 0 && own != combining_class(rest[i - 1]))) begin_with(i, rest);
      if (own == 0) break;
    }
  }

  void begin_with(std::size_t place, std::u32string_view rest) {
    write(rest[place], rest.substr(place, 1), rest);
    if (hangul::is_in(hangul::leads, rest[place])) {
      for (std::size_t length = 2; length <= std::min<std::size_t>(3, rest.size()); ++length) {
        const std::u32string_view parts = rest.substr(0, length);
        if (const auto syllable = hangul::syllable_of(parts)) write(*syllable, parts, rest);
      }
      return;
    }
    for (const std::uint16_t index : rows_starting_with(rest.substr(place, 1))) {
      write(tables::decompositions[index].composite, tables::decompositions[index].parts(), rest);
    }
  }

  void write(Char c, std::u32string_view parts, std::u32string_view before) {
    if (parts.size() > before.size()) return;
    std::u32string rest(before);
    for (const Char part : parts) {
      if (!take_part(rest, part)) return;
    }
    written_ += c;
    go_on(rest);
    written_.pop_back();
  }

  std::size_t limit_;
  std::u32string written_;
  std::vector<std::u32string> found_;
};

}  // namespace

std::u32string to_decomposed(std::u32string_view text) {
  std::u32string parts;
  for (const Char c : text) append_parts(parts, c);
  const auto is_mark = [](Char c) { return combining_class(c) != 0; };
  for (auto first = parts.begin(); first != parts.end();) {
    first = std::find_if(first, parts.end(), is_mark);
    const auto last = std::find_if_not(first, parts.end(), is_mark);
    if (last - first > 1) {
      std::stable_sort(first, last,
                       [](Char a, Char b) { return combining_class(a) < combining_class(b); });
    }
    first = last;
  }
  return parts;
}

std::u32string to_composed(std::u32string_view text) {
  std::u32string result;
  std::size_t starter = 0;
  std::u32string joined;  // the parts of result[starter]
  for (const Char c : to_decomposed(text)) {
    const std::uint8_t own = combining_class(c);
    const bool reaches_starter =
        !joined.empty() && (starter + 1 == result.size() || combining_class(result.back()) < own);
    const auto composite =
        reaches_starter ? composite_of(joined + c, Composites::primary) : std::nullopt;
    if (composite) {
      result[starter] = *composite;
      joined += c;
      continue;
    }
    if (own == 0) {
      starter = result.size();
      joined.assign(1, c);
    }
    result += c;
  }
  return result;
}

std::string to_composed(std::string_view utf8) {
  // Nothing below U+0300, whose first byte this is, changes.
  const auto may_change = [](char byte) { return static_cast<std::uint8_t>(byte) >= 0xCC; };
  if (std::none_of(utf8.begin(), utf8.end(), may_change)) return std::string(utf8);
  return encode_all(to_composed(decode_all(utf8)));
}

Composed compose_first(std::string_view text) {
  const Decoded alone = decode_first(text);
  Composed first{alone.value, alone.length};
  while (first.length < text.size()) {
    const Decoded next = decode_first(text.substr(first.length));
    // A row of marks in brackets is a list of them.
    if (next.value < 0x80 || combining_class(first.letter) != 0) break;
    const std::u32string parts = to_decomposed(std::u32string{first.letter, next.value});
    const std::optional<Char> composite = composite_of(parts, Composites::any);
    if (!composite) break;
    first = {*composite, first.length + next.length};
  }
  return first;
}

bool has_other_spellings(Char c) {
  if (c < PlaneBits::size) return respelled_bits.has(c);
  return combining_class(c) != 0 ||
         std::any_of(
             tables::decompositions.begin(), tables::decompositions.end(),
             [c](const auto& row) { return row.composite == c || row.parts().back() == c; });
}

std::vector<Char> members_with_other_spellings(const CharSet& set) {
  std::vector<Char> members;
  for (const CharRange range : set.ranges()) {
    for (Char c = range.first; c <= range.last && c < PlaneBits::size; ++c) {
      if (respelled_bits.has(c)) members.push_back(c);
    }
  }
  if (set.empty() || set.ranges().back().last < PlaneBits::size) return members;
  for (const Decomposition& row : tables::decompositions) {
    for (const Char c : {row.composite, row.parts().back()}) {
      if (c >= PlaneBits::size && set.contains(c)) members.push_back(c);
    }
  }
  return members;
}

std::size_t cluster_length(std::u32string_view decomposed) {
  std::size_t length = 1;
  while (length < decomposed.size() &&
         (combining_class(decomposed[length]) != 0 ||
          composite_of(decomposed.substr(0, length + 1), Composites::any))) {
    ++length;
  }
  return length;
}

std::optional<std::vector<std::u32string>> spellings(std::u32string_view cluster,
                                                     std::size_t limit) {
  return Speller(limit).spell(cluster);
}

std::span<const CharRange> word_marks() { return tables::word_marks; }

}  // namespace bsgrep::unicode
