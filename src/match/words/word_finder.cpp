#include "match/words/word_finder.hpp"

#include <algorithm>

namespace bsgrep::match {

WordFinder::WordFinder(const WordSet& words)
    : words_(words),
      settings_(words.settings()),
      encoding_(settings_.syntax.locale.encoding()),
      window_(words.folding(), simd::kernels_for(settings_.instruction_set)),
      sieve_(words) {}

void WordFinder::start(std::string_view block) {
  block_ = block;
  piece_ = {};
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
  // A word can be spelt with longer characters than it was folded to, and a CR may follow it.
  const std::size_t overlap =
      words_.longest() * (words_.folding() ? unicode::longest_sequence : 1) + 2;
  const auto boundary_after = [this](std::size_t offset) {
    offset = std::min(offset, block_.size());
    while (!unicode::is_char_boundary(block_, offset, encoding_)) ++offset;
    return offset;
  };
  piece_ = {begin, boundary_after(begin + std::max(settings_.sizes.tile, overlap))};
  window_.load(block_.substr(begin, boundary_after(piece_.end + overlap) - begin));
  places_ = std::min(window_.from_original(piece_.end - begin), window_.text().size());
  candidates_ = sieve_.candidates(window_.text(), places_);
}

std::optional<Span> WordFinder::match_at(std::size_t place) {
  ++look_ups_;
  const auto in_block = [this](std::size_t at) {
    return std::min(piece_.begin + window_.to_original(at), block_.size());
  };
  const std::size_t begin = in_block(place);
  if (!may_start(begin)) return std::nullopt;
  if (const std::optional<TokenTable>& tokens = words_.tokens()) {
    const std::string_view token = sieve_.token_at(place);
    const std::size_t end = in_block(place + token.size());
    if (tokens->contains(token) && may_end(end)) return Span{begin, end};
  }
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
