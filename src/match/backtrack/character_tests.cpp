#include "match/backtrack/character_tests.hpp"

#include "match/byte_view.hpp"

namespace bsgrep::match {
namespace {

using syntax::Side;

bool takes_terminator(const unicode::CharSet& set, const TextFormat& format) {
  return format.reach == syntax::Reach::text &&
         set.contains(static_cast<std::uint8_t>(format.lines.terminator));
}

/// The CR of a line ending goes with its terminator.
simd::ByteSet plain_members(const unicode::CharSet& set, const TextFormat& format) {
  simd::ByteSet bytes = ByteView(set, format.locale.encoding(), format.lines.terminator).singles;
  if (takes_terminator(set, format)) {
    bytes.set(static_cast<std::uint8_t>(format.lines.terminator));
  } else if (format.lines.final_cr == FinalCr::line_ending) {
    bytes.reset('\r');
  }
  return bytes;
}

unicode::Locale locale_of(syntax::Words words, const unicode::Locale& usual) {
  if (words == syntax::Words::locale) return usual;
  if (words == syntax::Words::ascii) return unicode::Locale::c();
  return unicode::Locale::utf8().with_words(unicode::WordRule::unicode);
}

}  // namespace

SetTest::SetTest(const unicode::CharSet& set, const TextFormat& format)
    : plain_bytes_(plain_members(set, format)),
      plain_(plain_bytes_),
      set_(set),
      lines_(format.lines) {
  const ByteView view(set, format.locale.encoding(), format.lines.terminator);
  simd::for_each_byte((view.singles | view.leads | view.strays) & ~plain_bytes_,
                      [this](std::uint8_t byte) { unusual_[byte] = true; });
  for (const unicode::CharRange range : set.ranges()) {
    for (unicode::Char c = range.first; c <= range.last && c < short_members_.size(); ++c) {
      short_members_.set(c);
    }
  }
}

std::size_t SetTest::unusual_length_at(std::string_view text, std::size_t at) const {
  if (text[at] == '\r') return lines_.is_final_cr(text, at) ? 0 : 1;
  const auto [c, length] = unicode::decode_first(text.substr(at));
  return (c < short_members_.size() ? short_members_[c] : set_.contains(c)) ? length : 0;
}

std::size_t SetTest::take_unusual(std::string_view text, std::size_t at, std::size_t limit,
                                  std::size_t& most) const {
  for (; most > 0 && at < limit; --most) {
    const std::size_t length = length_at(text, at);
    if (length == 0) break;
    at += length;
  }
  return at;
}

AnchorTest::AnchorTest(const syntax::ast::Anchor& anchor, const TextFormat& format)
    : anchor_(anchor), words_(locale_of(anchor.words, format.locale)), lines_(format.lines) {
  sides_.fill(Side::other);
  if (anchor.assertion.concerns_words()) {
    const bool is_utf8 = words_.encoding() == unicode::Encoding::utf8;
    for (unicode::Char byte = 0; byte < sides_.size(); ++byte) {
      if (words_.is_word(byte)) sides_[byte] = Side::word;
      if (is_utf8 && byte >= 0x80) sides_[byte] = unusual;
    }
    return;
  }
  if (anchor.edge == syntax::Edge::line || format.reach == syntax::Reach::line) {
    sides_[static_cast<std::uint8_t>(lines_.terminator)] = Side::edge;
    if (lines_.final_cr == FinalCr::line_ending) sides_['\r'] = unusual;
  }
  if (anchor.edge == syntax::Edge::newline || anchor.edge == syntax::Edge::crlf) {
    sides_['\n'] = Side::edge;
  }
  if (anchor.edge == syntax::Edge::crlf) sides_['\r'] = unusual;
}

bool AnchorTest::holds_beside_unusual(std::string_view text, std::size_t at, Side before,
                                      Side after) const {
  const auto side_of_character = [this](unicode::Decoded c) {
    return words_.is_word(c.value) ? Side::word : Side::other;
  };
  if (anchor_.assertion.concerns_words()) {
    if (before == unusual) before = side_of_character(unicode::decode_last(text.substr(0, at)));
    if (after == unusual) after = side_of_character(unicode::decode_first(text.substr(at)));
  } else if (anchor_.edge == syntax::Edge::crlf) {
    if (before == unusual && text.substr(at).starts_with('\n')) return false;
    if (before == unusual) before = Side::edge;
    if (after == unusual) after = Side::edge;
  } else {
    if (before == unusual) before = Side::other;
    if (after == unusual) after = lines_.is_final_cr(text, at) ? Side::edge : Side::other;
  }
  return anchor_.assertion.holds(before, after);
}

}  // namespace bsgrep::match
