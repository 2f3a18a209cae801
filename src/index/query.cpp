#include "index/query.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace bsgrep::index {
namespace {

using Kind = Query::Kind;
using Window = std::span<const match::Slot>;

/// Each absent gram passes about a third of all files, so a choice among more says next to nothing.
constexpr std::size_t most_spellings = 6;

Query joined(Kind kind, std::vector<Query> terms) {
  const auto passes_all = [](const Query& term) { return term.passes_all(); };
  if (kind == Kind::any_of && std::any_of(terms.begin(), terms.end(), passes_all)) return {};
  std::erase_if(terms, passes_all);
  if (terms.size() == 1) return std::move(terms.front());
  return {kind, std::move(terms)};
}

enum class Letters : std::uint8_t { as_they_are, small };

/// All that a window may hold, first byte lowest; nothing if that is too much.
std::vector<std::uint32_t> spellings(Window window, Letters letters, std::size_t most) {
  std::vector<std::uint32_t> all{0};
  for (std::size_t i = 0; i < window.size(); ++i) {
    // The search of a binary file may take a NUL for the end of a line.
    if (window[i].bytes['\n']) return {};
    simd::ByteSet bytes;
    simd::for_each_byte(window[i].bytes, [&](std::uint8_t byte) {
      bytes.set(letters == Letters::small ? small_letter(byte) : byte);
    });
    if (all.size() * bytes.count() > most) return {};
    for (const std::uint32_t start : std::exchange(all, {})) {
      simd::for_each_byte(bytes, [&](std::uint32_t byte) { all.push_back(start | byte << 8 * i); });
    }
  }
  return all;
}

Query any_of(const std::vector<std::uint32_t>& grams) {
  std::vector<Query> choices;
  choices.reserve(grams.size());
  for (const std::uint32_t gram : grams) choices.push_back({Kind::probe, {}, probe_of(gram)});
  return grams.empty() ? Query{} : joined(Kind::any_of, std::move(choices));
}

/// A gram with a capital has set two bits, and asking for both rules out more files.
Query of_gram(Window window) {
  const std::vector<std::uint32_t> exact = spellings(window, Letters::as_they_are, 1);
  const std::vector<std::uint32_t> small = spellings(window, Letters::small, most_spellings);
  return exact == small ? any_of(small) : joined(Kind::all_of, {any_of(exact), any_of(small)});
}

Query of_pair(Window window) {
  if ((window[0].bytes & simd::byte_range(0, 0xBF)).any()) return {};
  std::vector<Query> choices;
  for (const std::uint32_t pair : spellings(window, Letters::as_they_are, 3 * most_spellings)) {
    Query& all = choices.emplace_back();
    for (std::uint32_t which = 0; which < probes_per_pair; ++which) {
      all.terms.push_back({Kind::probe, {}, probe_of_pair(pair, which)});
    }
  }
  return choices.empty() ? Query{} : joined(Kind::any_of, std::move(choices));
}

}  // namespace

Query Query::of(const match::Formula& formula) {
  std::vector<Query> terms;
  for (const match::Formula& term : formula.terms) terms.push_back(of(term));
  for (Window rest = formula.sequence; rest.size() >= 2; rest = rest.subspan(1)) {
    if (rest.size() >= gram_length) terms.push_back(of_gram(rest.first(gram_length)));
    terms.push_back(of_pair(rest.first(2)));
  }
  return joined(formula.kind == match::Formula::Kind::any_of ? Kind::any_of : Kind::all_of,
                std::move(terms));
}

Bits Query::passing(std::size_t width, const std::function<Bits(Probe)>& row) const {
  if (kind == Kind::probe) return row(probe);
  const bool needs_all = kind == Kind::all_of;
  Bits bits(words_for(width), needs_all ? ~Word{0} : 0);
  for (const Query& term : terms) {
    const Bits own = term.passing(width, row);
    for (std::size_t i = 0; i < bits.size(); ++i) {
      bits[i] = needs_all ? bits[i] & own[i] : bits[i] | own[i];
    }
    if (needs_all && std::all_of(bits.begin(), bits.end(), [](Word word) { return word == 0; })) {
      break;
    }
  }
  return bits;
}

}  // namespace bsgrep::index
