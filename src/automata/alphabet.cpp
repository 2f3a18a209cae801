#include "automata/alphabet.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "automata/too_large.hpp"

namespace bsgrep::automata {

using unicode::Char;
using unicode::CharRange;
using unicode::CharSet;

namespace {

/// Bounds the time and the memory of a partition: each set costs the stretches that it covers.
constexpr std::size_t max_visits = 50'000'000;

std::vector<Char> places_of_change(std::span<const CharSet* const> sets) {
  std::vector<Char> places{0};
  for (const CharSet* set : sets) {
    for (const CharRange range : set->ranges()) {
      places.push_back(range.first);
      places.push_back(range.last + 1);
    }
  }
  // The places come in sorted runs, which suits a merge sort.
  std::stable_sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

}  // namespace

bool concerns_words(const syntax::Tree& tree) {
  for (std::size_t id = 0; id < tree.size(); ++id) {
    const syntax::Node& node = tree[static_cast<syntax::NodeId>(id)];
    if (node.kind == syntax::Kind::assertion && node.assertion.concerns_words()) return true;
  }
  return false;
}

SymbolSet::SymbolSet(std::span<const Symbol> symbols) {
  if (symbols.empty()) return;
  const auto [lowest, highest] = std::minmax_element(symbols.begin(), symbols.end());
  lowest_ = index(*lowest);
  bits_.resize(index(*highest) - lowest_ + 1);
  for (const Symbol symbol : symbols) bits_[index(symbol) - lowest_] = true;
}

template <class Visit>
void Alphabet::for_each_stretch(const CharSet& set, Visit visit) const {
  std::size_t stretch = 0;
  for (const CharRange range : set.ranges()) {
    if (starts_[stretch] != range.first) stretch = stretch_of(range.first);
    for (; starts_[stretch] <= range.last; ++stretch) visit(stretch);
  }
}

Alphabet::Alphabet(std::span<const CharSet> sets, const CharSet& universe, const CharSet& words) {
  std::vector<const CharSet*> dividers{&universe, &words};
  for (const CharSet& set : sets) dividers.push_back(&set);
  starts_ = places_of_change(dividers);

  // Each set moves its share of every part into a new part.
  std::vector<std::uint32_t> part_of(starts_.size());
  std::vector<std::uint32_t> moved_to{0};
  std::size_t visits = 0;
  for (const CharSet* set : dividers) {
    const std::size_t first_new = moved_to.size();
    for_each_stretch(*set, [&](std::size_t stretch) {
      const std::size_t part = part_of[stretch];
      if (moved_to[part] < first_new) {
        moved_to[part] = static_cast<std::uint32_t>(moved_to.size());
        moved_to.push_back(0);
      }
      part_of[stretch] = moved_to[part];
      ++visits;
    });
    if (visits > max_visits) {
      throw TooLarge("there are too many different character classes: the limit is " +
                     std::to_string(max_visits) + " overlaps between them");
    }
  }

  std::vector<Symbol> symbol_of_part(moved_to.size(), outside);
  symbols_.assign(starts_.size(), outside);
  for_each_stretch(universe, [&](std::size_t stretch) {
    Symbol& symbol = symbol_of_part[part_of[stretch]];
    if (symbol == outside) {
      symbol = static_cast<Symbol>(sides_.size());
      sides_.push_back(words.contains(starts_[stretch]) ? Side::word : Side::other);
    }
    symbols_[stretch] = symbol;
  });
  for (Char c = 0; c < low_symbols_.size(); ++c) low_symbols_[c] = symbols_[stretch_of(c)];
}

Alphabet::Alphabet(const syntax::Tree& tree, const CharSet& universe, const unicode::Locale& locale)
    : Alphabet(tree.sets(), universe, concerns_words(tree) ? locale.word_characters() : CharSet()) {
}

std::size_t Alphabet::stretch_of(Char c) const {
  return std::upper_bound(starts_.begin(), starts_.end(), c) - starts_.begin() - 1;
}

bool Alphabet::is_uniform(Char first, Char last) const {
  return stretch_of(first) == stretch_of(last);
}

SymbolSet Alphabet::symbols_in(const CharSet& set) const {
  std::vector<Symbol> found;
  for_each_stretch(set, [&](std::size_t stretch) {
    if (symbols_[stretch] != outside) found.push_back(symbols_[stretch]);
  });
  return SymbolSet(found);
}

std::vector<CharSet> Alphabet::characters() const {
  std::vector<std::vector<CharRange>> ranges(size());
  for (std::size_t i = 0; i + 1 < starts_.size(); ++i) {
    if (symbols_[i] == outside) continue;
    ranges[index(symbols_[i])].push_back({starts_[i], starts_[i + 1] - 1});
  }
  std::vector<CharSet> sets;
  sets.reserve(size());
  for (std::vector<CharRange>& own : ranges) sets.emplace_back(std::move(own));
  return sets;
}

template <class Predicate>
CharSet Alphabet::characters_where(Predicate holds) const {
  std::vector<CharRange> ranges;
  for (std::size_t i = 0; i + 1 < starts_.size(); ++i) {
    if (symbols_[i] != outside && holds(symbols_[i])) {
      ranges.push_back({starts_[i], starts_[i + 1] - 1});
    }
  }
  return CharSet(std::move(ranges));
}

CharSet Alphabet::characters_in(const SymbolSet& symbols) const {
  return characters_where([&](Symbol symbol) { return symbols.contains(symbol); });
}

CharSet Alphabet::word_characters() const {
  return characters_where([this](Symbol symbol) { return side_of(symbol) == Side::word; });
}

CharSet Alphabet::universe() const {
  return characters_where([](Symbol) { return true; });
}

}  // namespace bsgrep::automata
