#include "match/words/word_finder.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

simd::ByteSet separators_of(const Settings& settings) {
  const unicode::Locale& locale = settings.syntax.locale;
  simd::ByteSet separators;
  for (unicode::Char c = 0; settings.extent == Extent::word && c < separators.size(); ++c) {
    separators[c] =
        (c >= 0x80 && locale.encoding() == unicode::Encoding::utf8) || !locale.is_word(c);
  }
  return separators.set(static_cast<std::uint8_t>(settings.lines.terminator));
}

}  // namespace

WordFinder::WordFinder(const WordSet& words)
    : words_(words),
      settings_(words.settings()),
      kernels_(simd::kernels_for(settings_.instruction_set)),
      encoding_(settings_.syntax.locale.encoding()),
      separators_(separators_of(settings_)),
      window_(words.folding(), kernels_) {}

void WordFinder::start(std::string_view block) {
  block_ = block;
  piece_ = {};
  effort_ = 0;
}

std::optional<Span> WordFinder::find(std::size_t from) {
  for (; from < block_.size(); from = piece_.end) {
    if (from < piece_.begin || from >= piece_.end) load_piece(from);
    std::size_t place = window_.from_original(from - piece_.begin);
    for (; (place = simd::next_place(candidates_, place, places_)) != places_; ++place) {
      if (const std::optional<Span> match = match_at(place)) return match;
    }
  }
  return std::nullopt;
}

void WordFinder::load_piece(std::size_t begin) {
  // A word can be spelt with longer characters than it was folded to.
  const std::size_t overlap = words_.longest() * (words_.folding() ? unicode::longest_sequence : 1);
  const auto boundary_after = [this](std::size_t offset) {
    offset = std::min(offset, block_.size());
    while (!unicode::is_char_boundary(block_, offset, encoding_)) ++offset;
    return offset;
  };
  piece_ = {begin, boundary_after(begin + std::max(settings_.sizes.tile, overlap))};
  window_.load(block_.substr(begin, boundary_after(piece_.end + overlap) - begin));
  places_ = std::min(window_.from_original(piece_.end - begin), window_.text().size());
  effort_ += words_.floor() * static_cast<double>(places_);

  candidates_ = buffers_.candidates.with_size(simd::stream_size(places_ + Tier::longest_key));
  std::fill(candidates_.begin(), candidates_.end(), 0);
  simd::Stream separators;
  if (settings_.extent != Extent::anywhere) {
    separators = buffers_.separators.with_size(candidates_.size());
    kernels_.classify(separators_, window_.text().substr(0, places_), 0, separators);
  }
  for (const Tier& tier : words_.tiers()) sieve(tier, separators);
}

/// The places where a key's length of the right bytes begins. In most texts they are few, and
/// vector code finds them sooner than any hash.
simd::Stream WordFinder::runs_of_key_bytes(const Tier& tier) {
  const std::string_view text = window_.text().substr(0, places_ + tier.key_length());
  const simd::Stream runs = buffers_.marks.with_size(candidates_.size());
  kernels_.classify(tier.key_bytes(), text, settings_.lines.terminator, runs);
  for (std::size_t length = 1; length < tier.key_length();) {
    const std::size_t more = std::min(length, tier.key_length() - length);
    kernels_.intersect_ahead(runs, runs, runs, static_cast<unsigned>(more));
    length += more;
  }
  return runs;
}

void WordFinder::sieve(const Tier& tier, simd::ConstStream separators) {
  const char* const text = window_.text().data();
  const simd::Stream marks = runs_of_key_bytes(tier);
  if (!separators.empty()) kernels_.intersect_behind(marks, separators, true);

  const Cycles price_of_grams =
      price::gram * static_cast<double>(places_) / static_cast<double>(tier.stride());
  if (price::listed_place * static_cast<double>(kernels_.count_places(marks)) > price_of_grams) {
    const simd::Stream grams = buffers_.grams.with_size(marks.size());
    tier.mark(text, grams);
    kernels_.intersect_ahead(marks, marks, grams, 0);
    effort_ += price_of_grams;
  }

  const std::span<std::uint32_t> places = marked_.of(marks, kernels_);
  effort_ += price::listed_place * static_cast<double>(places.size());
  // Without a branch, which would go either way.
  std::size_t kept = 0;
  for (const std::uint32_t place : places) {
    places[kept] = place;
    kept += tier.may_start_at(text + place) ? 1 : 0;
  }
  for (const std::uint32_t place : places.first(kept)) {
    candidates_[place / simd::word_bits] |= simd::Word{1} << place % simd::word_bits;
  }
}

std::optional<Span> WordFinder::match_at(std::size_t place) {
  effort_ += price::word_look_up;
  const auto in_block = [this](std::size_t at) {
    return std::min(piece_.begin + window_.to_original(at), block_.size());
  };
  const std::size_t begin = in_block(place);
  if (!may_start(begin)) return std::nullopt;
  for (const Tier& tier : words_.tiers()) {
    std::string_view text = window_.text().substr(place);
    if (!tier.may_start_at(text.data())) continue;
    while (const std::size_t length = tier.longest_prefix(text)) {
      const std::size_t end = in_block(place + length);
      if (may_end(end)) return Span{begin, end};
      text = text.substr(0, length - 1);
    }
  }
  return std::nullopt;
}

bool WordFinder::may_start(std::size_t offset) const {
  if (settings_.extent == Extent::anywhere || offset == 0) return true;
  if (settings_.extent == Extent::line) return block_[offset - 1] == settings_.lines.terminator;
  return !settings_.syntax.locale.is_word(
      unicode::decode_last(block_.substr(0, offset), encoding_).value);
}

bool WordFinder::may_end(std::size_t offset) const {
  const std::string_view rest = block_.substr(offset);
  if (settings_.extent == Extent::anywhere || rest.empty()) return true;
  if (settings_.extent == Extent::word) {
    return !settings_.syntax.locale.is_word(unicode::decode_first(rest, encoding_).value);
  }
  const std::string_view near = rest.substr(0, 2);
  return settings_.lines.content(near.substr(0, near.find(settings_.lines.terminator))).empty();
}

}  // namespace bsgrep::match
