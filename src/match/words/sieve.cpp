#include "match/words/sieve.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

using simd::Stream;
using simd::Word;
using simd::word_bits;

bool has_longer_word_characters(const Settings& settings) {
  return settings.extent == Extent::word &&
         settings.syntax.locale.encoding() == unicode::Encoding::utf8;
}

simd::ByteSet single_token_bytes(const Settings& settings) {
  simd::ByteSet bytes;
  for (unicode::Char c = 0; c < (has_longer_word_characters(settings) ? 0x80 : 0x100); ++c) {
    bytes[c] = settings.extent != Extent::word || settings.syntax.locale.is_word(c);
  }
  return bytes.reset(static_cast<std::uint8_t>(settings.lines.terminator));
}

}  // namespace

Sieve::Sieve(const WordSet& words)
    : words_(words),
      settings_(words.settings()),
      kernels_(simd::kernels_for(settings_.instruction_set)),
      may_separate_(~single_token_bytes(settings_)),
      in_token_(single_token_bytes(settings_)),
      leads_(simd::byte_range(0xC0, 0xFF)) {}

simd::ConstStream Sieve::candidates(std::string_view text, std::size_t places) {
  text_ = words_.tokens() ? text : text.substr(0, places + Tier::longest_key);
  candidates_ = buffers_.candidates.with_size(simd::stream_size(text_.size() + 1));
  std::fill(candidates_.begin(), candidates_.end(), 0);
  separators_ = buffers_.separators.with_size(candidates_.size());
  effort_ += words_.floor() * static_cast<double>(places);

  if (const std::optional<TokenTable>& tokens = words_.tokens()) {
    sift(*tokens);
  } else if (settings_.extent != Extent::anywhere) {
    kernels_.classify(may_separate_, text_, settings_.lines.terminator, separators_);
  }
  for (const Tier& tier : words_.tiers()) sift(tier, places);
  return candidates_;
}

void Sieve::sift(const Tier& tier, std::size_t places) {
  // In most texts few places begin a key's length of the right bytes, and vector code finds those
  // sooner than any hash.
  const Stream marks = buffers_.marks.with_size(candidates_.size());
  kernels_.classify(tier.key_bytes(), text_, settings_.lines.terminator, marks);
  keep_runs(marks, tier.key_length());
  if (settings_.extent != Extent::anywhere) kernels_.intersect_behind(marks, separators_, true);

  const Cycles price_of_grams =
      price::gram * static_cast<double>(places) / static_cast<double>(tier.stride());
  if (price::hashed_place * static_cast<double>(kernels_.count_places(marks)) > price_of_grams) {
    const Stream grams = buffers_.spare.with_size(marks.size());
    tier.mark(text_.data(), grams);
    kernels_.intersect_ahead(marks, marks, grams, 0);
    effort_ += price_of_grams;
  }

  const std::span<std::uint32_t> starts = marked_.of(marks, kernels_);
  effort_ += price::hashed_place * static_cast<double>(starts.size());
  std::size_t kept = 0;
  for (const std::uint32_t start : starts) {
    starts[kept] = start;
    kept += tier.may_start_at(text_.data() + start) ? 1 : 0;
  }
  add_candidates(starts.first(kept));
}

void Sieve::sift(const TokenTable& tokens) {
  const Stream marks = token_bytes();
  std::transform(marks.begin(), marks.end(), separators_.begin(), [](Word word) { return ~word; });
  // Short tokens vanish, and the others lose as much at their end. Their edges come in pairs.
  const std::size_t least = std::min(tokens.shortest(), word_bits);
  keep_runs(marks, least);
  for (std::size_t i = marks.size(); i-- > 0;) marks[i] ^= marks[i] << 1 | *(&marks[i] - 1) >> 63;

  const std::span<std::uint32_t> edges = marked_.of(marks, kernels_);
  effort_ += price::hashed_place * static_cast<double>(edges.size()) / 2;
  std::size_t kept = 0;
  for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {
    const std::uint32_t start = edges[i];
    const std::string_view token =
        settings_.lines.content({text_.data() + start, edges[i + 1] - start + least - 1});
    edges[kept] = start;
    kept += !token.empty() && tokens.may_contain(token) ? 1 : 0;
  }
  add_candidates(edges.first(kept));
}

Stream Sieve::token_bytes() {
  const Stream bytes = buffers_.marks.with_size(candidates_.size());
  kernels_.classify(in_token_, text_, settings_.lines.terminator, bytes);
  if (!has_longer_word_characters(settings_)) return bytes;

  const Stream leads = buffers_.spare.with_size(bytes.size());
  kernels_.classify(leads_, text_, settings_.lines.terminator, leads);
  for (const std::size_t lead : marked_.of(leads, kernels_)) {
    const unicode::Decoded c = unicode::decode_first({text_.data() + lead, text_.size() - lead});
    if (!settings_.syntax.locale.is_word(c.value)) continue;
    const Word own = (Word{1} << c.length) - 1;
    bytes[lead / word_bits] |= own << lead % word_bits;
    bytes.data()[lead / word_bits + 1] |= own >> 1 >> (word_bits - 1 - lead % word_bits);
  }
  return bytes;
}

std::string_view Sieve::token_at(std::size_t place) const {
  return settings_.lines.content(
      text_.substr(place, simd::next_place(separators_, place, text_.size()) - place));
}

/// Leaves the places where `length` members in a row begin.
void Sieve::keep_runs(Stream members, std::size_t length) const {
  for (std::size_t reached = 1; reached < length;) {
    const std::size_t more = std::min(reached, length - reached);
    kernels_.intersect_ahead(members, members, members, static_cast<unsigned>(more));
    reached += more;
  }
}

void Sieve::add_candidates(std::span<const std::uint32_t> places) {
  for (const std::uint32_t place : places) {
    candidates_[place / word_bits] |= Word{1} << place % word_bits;
  }
}

}  // namespace bsgrep::match
