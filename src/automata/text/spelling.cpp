#include "automata/text/spelling.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "automata/text/expression.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::automata {
namespace {

using unicode::Char;
using unicode::CharRange;
using unicode::CharSet;

/// A set of more ranges than this is written with a name, if one comes near.
constexpr std::size_t few_ranges = 6;

/// Of two that come equally near, the earlier is used.
constexpr std::array class_names{
    "\\w",         "\\W",          "\\s",           "\\S",           "[[:alpha:]]", "[^[:alpha:]]",
    "[[:alnum:]]", "[^[:alnum:]]", "[[:upper:]]",   "[^[:upper:]]",  "[[:lower:]]", "[^[:lower:]]",
    "[[:punct:]]", "[^[:punct:]]", "[[:print:]]",   "[^[:print:]]",  "[[:graph:]]", "[^[:graph:]]",
    "\\p{L}",      "\\P{L}",       "\\p{Lu}",       "\\P{Lu}",       "\\p{Ll}",     "\\P{Ll}",
    "\\p{M}",      "\\P{M}",       "\\p{N}",        "\\P{N}",        "\\p{Nd}",     "\\P{Nd}",
    "\\p{P}",      "\\P{P}",       "\\p{S}",        "\\P{S}",        "\\p{Latin}",  "\\P{Latin}",
    "\\p{Greek}",  "\\P{Greek}",   "\\p{Cyrillic}", "\\P{Cyrillic}", "\\p{Han}",    "\\P{Han}",
};

CharSet members_of(std::string_view name) {
  const syntax::Tree tree = read_expression(name);
  return tree.set_of(tree.root());
}

std::size_t range_count(const CharSet& set) { return set.ranges().size(); }

}  // namespace

Speller::Speller()
    : everything_(unicode::Locale::utf8().characters()),
      visible_(members_of(R"(\p{L})") | members_of(R"(\p{N})") | members_of(R"(\p{P})") |
               members_of(R"(\p{S})")) {}

std::string Speller::spell(const CharSet& set) {
  const NamedClass* near = nearest_class(set);
  return near != nullptr ? spell_by_name(set, *near) : spell_by_ranges(set);
}

const Speller::NamedClass* Speller::nearest_class(const CharSet& set) {
  if (range_count(set) <= few_ranges) return nullptr;
  if (named_.empty()) {
    for (const char* name : class_names) named_.push_back({name, members_of(name)});
  }
  const NamedClass* nearest = nullptr;
  std::size_t distance_to_beat = range_count(set) * 3 / 4;
  for (const NamedClass& named : named_) {
    if (range_count(named.members) > range_count(set) + distance_to_beat) continue;
    const std::size_t distance =
        range_count(named.members - set) + range_count(set - named.members);
    if (distance < distance_to_beat) {
      nearest = &named;
      distance_to_beat = distance;
    }
  }
  return nearest;
}

std::string Speller::spell_by_name(const CharSet& set, const NamedClass& near) {
  std::string text = near.name;
  if (const CharSet removed = near.members - set; !removed.empty()) {
    const NamedClass* inner = nearest_class(removed);
    const bool is_atom = inner == nullptr || inner->members == removed;
    text += is_atom ? "&~" + spell(removed) : "&~(" + spell(removed) + ')';
  }
  if (const CharSet added = set - near.members; !added.empty()) text += '|' + spell(added);
  return text;
}

std::string Speller::spell_by_ranges(const CharSet& set) const {
  if (set.size() == 1) {
    const Char c = set.ranges().front().first;
    if (c == '^') return "\\^";
    const bool is_sign = c >= ' ' && c <= '~' && c != '\\' && !is_ascii_letter_or_digit(c);
    if (!is_sign) return in_brackets(c);
  }
  const CharSet others = everything_ - set;
  if (others.empty()) return ".";
  return others.size() < set.size() ? "[^" + list(others) + ']' : '[' + list(set) + ']';
}

/// In brackets, a ] stands for itself only at the front, a - at the back, and a ^ after the front.
std::string Speller::list(const CharSet& set) const {
  const auto as_end = [this](Char c) {
    return c == ']' || c == '-' || c == '^' ? hex_escape(c) : in_brackets(c);
  };
  std::string text;
  bool has_dash = false;
  for (const CharRange range : set.ranges()) {
    if (range.last - range.first >= 2) {
      text += as_end(range.first) + '-' + as_end(range.last);
      continue;
    }
    for (Char c = range.first; c <= range.last; ++c) {
      if (c == '-') {
        has_dash = true;
      } else if (c == ']') {
        text.insert(0, 1, ']');
      } else {
        text += text.empty() ? as_end(c) : in_brackets(c);
      }
    }
  }
  return has_dash ? text + '-' : text;
}

std::string Speller::in_brackets(Char c) const {
  switch (c) {
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    case '\\': return "\\\\";
    case ' ': return " ";
    default: break;
  }
  if (!visible_.contains(c)) return hex_escape(c);
  std::string text;
  unicode::append_encoded(text, c);
  return text;
}

std::string hex_escape(Char c) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string digits;
  do {
    digits.insert(0, 1, hex[c % 16]);
    c /= 16;
  } while (c != 0);
  return "\\x{" + digits + '}';
}

bool is_ascii_letter_or_digit(Char c) {
  return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

}  // namespace bsgrep::automata
