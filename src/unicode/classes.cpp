#include "unicode/classes.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "unicode/tables/classes_generated.hpp"
#include "unicode/tables/plane_bits.hpp"

namespace bsgrep::unicode {
namespace {

using tables::CasePair;

struct NamedClass {
  const char* name;
  std::span<const CharRange> ranges;
};

/// In the order of CharClass.
constexpr std::array<NamedClass, 12> classes{{
    {"alnum", tables::alnum},
    {"alpha", tables::alpha},
    {"blank", tables::blank},
    {"cntrl", tables::cntrl},
    {"digit", tables::digit},
    {"graph", tables::graph},
    {"lower", tables::lower},
    {"print", tables::print},
    {"punct", tables::punct},
    {"space", tables::space},
    {"upper", tables::upper},
    {"xdigit", tables::xdigit},
}};

constexpr PlaneBits alphanumeric_bits = PlaneBits::of(tables::alnum);
constexpr PlaneBits upper_bits = PlaneBits::of(tables::upper);
constexpr PlaneBits small_bits = [] {
  PlaneBits bits;
  for (const CasePair pair : tables::cases_by_small) bits.add({pair.small, pair.small});
  return bits;
}();

/// Latin, Greek, Cyrillic and Armenian need no search.
constexpr auto early_capitals = [] {
  std::array<char16_t, 0x600> capitals{};
  for (std::size_t c = 0; c < capitals.size(); ++c) capitals[c] = static_cast<char16_t>(c);
  for (const CasePair pair : tables::cases_by_small) {
    if (pair.small < capitals.size()) capitals[pair.small] = static_cast<char16_t>(pair.capital);
  }
  return capitals;
}();

/// The pairs from the first whose `key` is at least `c`.
std::span<const CasePair> from(std::span<const CasePair> pairs, Char CasePair::*key, Char c) {
  const auto before = [&](const CasePair& pair) { return pair.*key < c; };
  return {std::partition_point(pairs.begin(), pairs.end(), before), pairs.end()};
}

CharSet image(const CharSet& set, std::span<const CasePair> pairs, Char CasePair::*key,
              Char CasePair::*value) {
  std::vector<CharRange> found;
  for (const CharRange range : set.ranges()) {
    for (const CasePair& pair : from(pairs, key, range.first)) {
      if (pair.*key > range.last) break;
      found.push_back({pair.*value, pair.*value});
    }
  }
  return CharSet(std::move(found));
}

}  // namespace

std::optional<CharClass> find_class(std::string_view name) {
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (name == classes[i].name) return static_cast<CharClass>(i);
  }
  return std::nullopt;
}

const char* name_of(CharClass named) { return classes[static_cast<std::size_t>(named)].name; }

std::span<const CharRange> code_points_of(CharClass named) {
  return classes[static_cast<std::size_t>(named)].ranges;
}

bool is_alphanumeric(Char c) {
  return c < PlaneBits::size ? alphanumeric_bits.has(c) : contains(tables::alnum, c);
}

bool is_upper(Char c) {
  return c < PlaneBits::size ? upper_bits.has(c) : contains(tables::upper, c);
}

Char to_upper(Char c) {
  if (c < early_capitals.size()) return early_capitals[c];
  if (c < PlaneBits::size && !small_bits.has(c)) return c;
  const auto rest = from(tables::cases_by_small, &CasePair::small, c);
  return !rest.empty() && rest.front().small == c ? rest.front().capital : c;
}

CharSet capitals_of(const CharSet& set) {
  return image(set, tables::cases_by_small, &CasePair::small, &CasePair::capital);
}

CharSet smalls_of(const CharSet& set) {
  return image(set, tables::cases_by_capital, &CasePair::capital, &CasePair::small);
}

}  // namespace bsgrep::unicode
