#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/ids.hpp"
#include "lexer/lexer.hpp"
#include "lexer/place.hpp"

namespace bsgrep::lexer {

struct Token {
  std::string_view name;
  /// It lasts until more text is fed.
  std::string_view text;
};

/// Splits a text into its longest tokens, as it arrives in pieces of any size.
///
/// The search for a longer token can run far and find none, and with the rules `a` and `a*b` every
/// search would run the same way. So a search notes its state at checkpoints along the text. A
/// later one that comes to a checkpoint in a noted state has nothing to find either, and stops.
/// That makes the time linear. The idea is Thomas Reps's, who notes the state at every character.
class Tokenizer {
 public:
  /// The lexer must outlive the tokenizer.
  explicit Tokenizer(const Lexer& lexer);

  void feed(std::string_view piece);
  /// No more text will come.
  void finish() { finished_ = true; }

  /// The next token that is not skipped. Nothing means that more text is needed, that the text has
  /// ended, or that the tokenizer is stuck.
  std::optional<Token> next();

  /// Whether no rule matches at `place`.
  [[nodiscard]] bool stuck() const { return stuck_; }
  /// The text that is not yet in a token, and where it begins.
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(start_); }
  [[nodiscard]] Place place() const;

  /// The characters read so far, each as often as it was read.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  /// The search for one token. Lengths count from the token's start.
  struct Search {
    automata::StateId state;
    std::size_t read = 0;
    std::size_t longest = 0;
    automata::Tag tag = automata::Tag::none;
  };

  /// Whether the search is over, rather than waiting for text.
  bool search();
  [[nodiscard]] bool is_last_state(automata::StateId state) const;
  bool note(std::uint64_t checkpoint, automata::StateId state);
  void forget_old_notes();

  const Lexer& lexer_;
  std::optional<automata::StateId> dead_;
  unsigned checkpoint_shift_;

  std::string text_;
  /// What came before `text_`.
  std::uint64_t dropped_ = 0;
  Place place_of_text_;
  std::size_t start_ = 0;
  Search search_;
  bool finished_ = false;
  bool stuck_ = false;

  /// A bit for each state at each checkpoint from `first_checkpoint_` on.
  std::vector<bool> notes_;
  std::uint64_t first_checkpoint_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace bsgrep::lexer
