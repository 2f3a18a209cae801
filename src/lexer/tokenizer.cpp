#include "lexer/tokenizer.hpp"

#include <algorithm>
#include <utility>

#include "unicode/encoding.hpp"

namespace bsgrep::lexer {

using automata::index;
using automata::StateId;
using automata::Symbol;
using automata::Tag;

namespace {

/// Whether more bytes could complete the first character.
bool is_cut_off(std::string_view text) {
  return text.size() < unicode::sequence_length(static_cast<std::uint8_t>(text[0])) &&
         std::all_of(text.begin() + 1, text.end(), unicode::is_continuation);
}

}  // namespace

Tokenizer::Tokenizer(const Lexer& lexer)
    : lexer_(lexer),
      dead_(lexer.dead_state()),
      checkpoint_shift_(lexer.checkpoint_shift()),
      search_{.state = lexer.dfa.start()} {}

void Tokenizer::feed(std::string_view piece) {
  // Moving no more than is dropped keeps a very long token linear.
  if (start_ >= text_.size() / 2) {
    place_of_text_ = place();
    text_.erase(0, start_);
    dropped_ += std::exchange(start_, 0);
    forget_old_notes();
  }
  text_ += piece;
}

Place Tokenizer::place() const {
  return place_of_text_.after(std::string_view(text_).substr(0, start_));
}

std::optional<Token> Tokenizer::next() {
  while (!stuck_ && start_ < text_.size() && search()) {
    const Search found = std::exchange(search_, {.state = lexer_.dfa.start()});
    stuck_ = found.longest == 0;
    if (stuck_) break;
    const Token token{lexer_.names[index(found.tag)], rest().substr(0, found.longest)};
    start_ += found.longest;
    if (token.name != skipped_name) return token;
  }
  return std::nullopt;
}

bool Tokenizer::search() {
  const std::string_view text = rest();
  while (search_.read < text.size()) {
    const std::string_view ahead = text.substr(search_.read);
    const auto [c, length] = unicode::decode_first(ahead);
    const bool is_stray = unicode::is_stray_byte(c);
    if (is_stray && !finished_ && is_cut_off(ahead)) return false;
    const Symbol symbol = lexer_.alphabet.symbol_of(is_stray ? replacement_character : c);
    if (symbol == automata::Alphabet::outside) return true;

    ++steps_;
    search_.state = lexer_.dfa.next(search_.state, symbol);
    if (search_.state == dead_) return true;
    search_.read += length;
    if (const Tag tag = lexer_.dfa.verdict(search_.state); tag != Tag::none) {
      search_.tag = tag;
      search_.longest = search_.read;
      continue;
    }
    const std::uint64_t offset = dropped_ + start_ + search_.read;
    const std::uint64_t checkpoint = offset >> checkpoint_shift_;
    const bool is_new = checkpoint != (offset - length) >> checkpoint_shift_;
    if (is_new && !note(checkpoint, search_.state)) return true;
  }
  return finished_ || is_last_state(search_.state);
}

/// A token that cannot grow need not wait for the next piece.
bool Tokenizer::is_last_state(StateId state) const {
  const std::span<const StateId> row = lexer_.dfa.row(state);
  return std::all_of(row.begin(), row.end(), [this](StateId target) { return target == dead_; });
}

/// Whether the note is new. An old one lies past the end of the token that its search gave.
bool Tokenizer::note(std::uint64_t checkpoint, StateId state) {
  const std::size_t bit = (checkpoint - first_checkpoint_) * lexer_.dfa.size() + index(state);
  if (bit >= notes_.size()) notes_.resize(bit + 1);
  if (notes_[bit]) return false;
  notes_[bit] = true;
  return true;
}

void Tokenizer::forget_old_notes() {
  const std::uint64_t first_needed = dropped_ >> checkpoint_shift_;
  const std::size_t old_bits = (first_needed - first_checkpoint_) * lexer_.dfa.size();
  notes_.erase(notes_.begin(),
               notes_.begin() + static_cast<std::ptrdiff_t>(std::min(old_bits, notes_.size())));
  first_checkpoint_ = first_needed;
}

}  // namespace bsgrep::lexer
