#pragma once

#include <string_view>

namespace bsgrep::lexer {

/// What `bsfa generate` prints, with a field's value in place of each @FIELD@.
constexpr std::string_view header_template =
    R"header(// A lexer made by `bsfa generate`. Change its spec rather than this file.
//
//   @NAMESPACE@::Scanner scanner(text);
//   while (const auto token = scanner.next()) use(token->kind, token->text);
//   if (scanner.stuck()) complain(scanner.place().line, scanner.place().column);

#ifndef @GUARD@
#define @GUARD@

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace @NAMESPACE@ {

/// A place in `names`.
using Kind = std::uint32_t;

inline constexpr std::array<std::string_view, @KIND_COUNT@> names{{@NAMES@
}};

constexpr std::string_view name(Kind of) { return names[of]; }

/// For `case kind("WORD"):`, where a name that the spec lacks does not compile.
constexpr Kind kind(std::string_view wanted) {
  Kind place = 0;
  for (const std::string_view known : names) {
    if (known == wanted) break;
    ++place;
  }
  static_cast<void>(names.at(place));
  return place;
}

struct Token {
  Kind kind;
  std::string_view text;
};

/// Both count from 1, and columns count characters.
struct Place {
  std::size_t line;
  std::size_t column;
};

namespace detail {

// A state is the offset of its row in `cells`, and 0 is the dead state. A row holds a verdict, then
// the next state for each class of characters. Where a token cannot go on, the automaton takes the
// character as the first of a new one, and shows it by a state from `first_restart` on.
using Cell = @CELL@;
inline constexpr std::size_t width = @WIDTH@;
inline constexpr std::size_t rows = @ROWS@;
inline constexpr std::size_t start_state = @START@;
inline constexpr std::size_t first_restart = @FIRST_RESTART@;
// The column for the later bytes of a character, which change nothing.
inline constexpr Cell stay_column = 1;
inline constexpr std::size_t no_token = 0;
inline constexpr std::size_t skipped = 1;
inline constexpr std::size_t first_kind = 2;
inline constexpr unsigned checkpoint_shift = @CHECKPOINT_SHIFT@;

inline constexpr Cell cells[rows * width] = {
@CELLS@
};

// A byte past ASCII has 0, and its character is looked up in the stretches.
inline constexpr Cell byte_columns[256] = {
@BYTE_COLUMNS@
};

inline constexpr std::uint32_t stretch_starts[] = {
@STRETCH_STARTS@
    UINT32_MAX,
};

inline constexpr Cell stretch_columns[] = {
@STRETCH_COLUMNS@
};

template <class Step, std::size_t... i>
inline void repeat(Step step, std::index_sequence<i...>) {
  (step(i), ...);
}

/// A loop that is written out, whatever the compiler's options.
template <std::size_t times, class Step>
inline void repeat(Step step) {
  repeat(step, std::make_index_sequence<times>());
}

constexpr unsigned char byte_at(const char* at) { return static_cast<unsigned char>(*at); }

/// Reads one character of UTF-8. A byte that belongs to none is read as U+FFFD.
inline std::uint32_t decode(const char*& at, const char* end) {
  constexpr std::uint32_t invalid = 0xFFFD;
  constexpr std::uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  const std::uint32_t lead = byte_at(at++);
  if (lead < 0x80) return lead;
  const int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (lead < 0xC2 || lead > 0xF4 || end - at < more) return invalid;
  std::uint32_t value = lead & (0x3FU >> more);
  for (int i = 0; i < more; ++i) {
    if ((byte_at(at + i) & 0xC0) != 0x80) return invalid;
    value = value << 6 | (byte_at(at + i) & 0x3FU);
  }
  if (value < least[more] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
    return invalid;
  }
  at += more;
  return value;
}

/// Finds the columns of characters. Most lie in the same stretch as the one before.
class ColumnReader {
 public:
  Cell read(const char*& at, const char* end) {
    if (byte_at(at) < 0x80) return byte_columns[byte_at(at++)];
    const std::uint32_t c = decode(at, end);
    if (c < stretch_[0] || c >= stretch_[1]) {
      stretch_ = std::upper_bound(std::begin(stretch_starts), std::end(stretch_starts), c) - 1;
    }
    return stretch_columns[stretch_ - stretch_starts];
  }

 private:
  const std::uint32_t* stretch_ = stretch_starts;
};

// The text is taken a window at a time, small enough for the first cache. Each step of the
// automaton waits for a load, so it walks several lanes of the window at once.
inline constexpr std::size_t window = 4000;
inline constexpr std::size_t lanes = 8;

/// Writes the column of each byte up to `stop`, or a little further to finish a character. Gives
/// their number.
inline std::size_t find_columns(const char* from, const char* stop, const char* end, Cell* columns) {
  const char* at = from;
  ColumnReader reader;
  while (at < stop) {
    std::uint64_t eight = 0x80;
    if (stop - at >= 8) std::memcpy(&eight, at, 8);
    if ((eight & 0x8080808080808080) == 0) {
      repeat<8>([&](std::size_t i) { *columns++ = byte_columns[byte_at(at + i)]; });
      at += 8;
      continue;
    }
    for (const char* const next = at + std::min<std::ptrdiff_t>(8, stop - at); at < next;) {
      const char* const first = at;
      repeat<3>([&](std::size_t i) { columns[1 + i] = stay_column; });
      *columns = reader.read(at, end);
      columns += at - first;
    }
  }
  return static_cast<std::size_t>(at - from);
}

/// Given the state before the first byte in states[0], writes the state after each byte behind it.
inline void find_states(const Cell* columns, std::size_t size, Cell* states) {
  // Each lane but the first guesses that a token begins there.
  const std::size_t length = size / lanes;
  std::size_t lane_states[lanes] = {states[0]};
  for (std::size_t i = 0; i < length; ++i) {
    repeat<lanes>([&](std::size_t lane) {
      const std::size_t at = lane * length + i;
      states[at + 1] = cells[lane_states[lane] + columns[at]];
      lane_states[lane] = states[at + 1];
    });
  }
  // The true walk soon meets the guessed one, and from there on they are the same.
  for (std::size_t lane = 1; lane <= lanes; ++lane) {
    const std::size_t stop = lane == lanes ? size : (lane + 1) * length;
    for (std::size_t at = lane * length; at < stop;) {
      const Cell state = cells[states[at] + columns[at]];
      if (lane < lanes && state == states[at + 1]) break;
      states[++at] = state;
      while (at < stop && cells[state + columns[at]] == state) {
        states[++at] = state;
      }
    }
  }
}

/// Writes the places where the automaton restarted, and gives their number.
inline std::size_t find_cuts(const Cell* states, std::size_t size, std::uint16_t* cuts) {
  std::size_t count = 0;
  const auto look_at = [&](std::size_t at) {
    cuts[count] = static_cast<std::uint16_t>(at);
    count += static_cast<std::size_t>(states[at + 1] >= first_restart);
  };
  std::size_t at = 0;
  for (; at + 8 <= size; at += 8) repeat<8>([&](std::size_t i) { look_at(at + i); });
  for (; at < size; ++at) look_at(at);
  return count;
}

}  // namespace detail

/// Splits a text into tokens, in linear time: the longest match wins, then the earliest rule.
///
/// A lexer that branches at the end of each token spends most of its time on wrong guesses of the
/// processor. This one cuts a window of text wherever the automaton restarts, with no such branch.
/// Nearly every piece between two cuts is a token, and only the others need a search.
class Scanner {
 public:
  /// The text must outlive the scanner and its tokens.
  explicit Scanner(std::string_view text)
      : begin_(text.data()), end_(begin_ + text.size()), at_(begin_), settled_(begin_),
        window_(begin_), window_end_(begin_), last_cut_(begin_), explored_(begin_) {}

  /// The next token that is not skipped; nothing at the end, or where no rule matches.
  std::optional<Token> next() {
    if (next_token_ == token_count_ && !find_tokens()) return std::nullopt;
    const Token& token = tokens_[next_token_++];
    at_ = token.text.data() + token.text.size();
    return token;
  }

  /// Whether `next` found no rule that matches at `offset`.
  bool stuck() const { return stuck_; }

  /// Where the next token begins, in bytes.
  std::size_t offset() const { return static_cast<std::size_t>(at_ - begin_); }

  /// The same as a line and a column. It reads the text up to there, so keep it for messages.
  Place place() const {
    Place found{1, 1};
    for (const char* at = begin_; at < at_;) {
      const bool ends_line = detail::decode(at, end_) == '\n';
      found = ends_line ? Place{found.line + 1, 1} : Place{found.line, found.column + 1};
    }
    return found;
  }

 private:
  struct Match {
    const char* end;
    std::size_t verdict;
  };

  /// Whether there are any more.
  bool find_tokens() {
    next_token_ = token_count_ = 0;
    while (token_count_ == 0 && settled_ != end_ && !stuck_) {
      if (settled_ < last_cut_) {
        take_longest();
      } else if (next_cut_ < cut_count_) {
        take_pieces();
      } else {
        cut_window();
      }
    }
    if (token_count_ == 0) at_ = settled_;
    return token_count_ > 0;
  }

  void cut_window() {
    window_ = window_end_;
    const std::size_t wanted = std::min(detail::window, static_cast<std::size_t>(end_ - window_));
    constexpr std::size_t spare = 4;  // for the rest of a character, and the end of the text
    if (states_.empty()) {
      states_.resize(wanted + spare);
      cuts_.resize(wanted + spare);
    }
    detail::Cell columns[detail::window + spare];
    const std::size_t size = detail::find_columns(window_, window_ + wanted, end_, columns);
    window_end_ = window_ + size;
    states_[0] = last_state_;
    detail::find_states(columns, size, states_.data());
    last_state_ = states_[size];
    next_cut_ = 0;
    cut_count_ = detail::find_cuts(states_.data(), size, cuts_.data());
    if (window_end_ == end_) cuts_[cut_count_++] = static_cast<std::uint16_t>(size);
    if (tokens_.size() < cut_count_) tokens_.resize(cut_count_);
  }

  /// Takes the pieces up to the first that is no token, which it leaves to `take_longest`.
  void take_pieces() {
    if (settled_ != last_cut_) {
      last_cut_ = window_ + cuts_[next_cut_++];
      return;
    }
    const char* from = settled_;
    const char* to = from;
    Token* token = tokens_.data();
    std::size_t cut = next_cut_;
    for (const std::size_t count = cut_count_; cut < count; from = to) {
      const std::size_t place = cuts_[cut++];
      const std::size_t verdict = detail::cells[states_[place]];
      to = window_ + place;
      if (verdict == detail::no_token) break;
      *token = make_token(from, {to, verdict});
      token += static_cast<std::size_t>(verdict != detail::skipped);
    }
    settled_ = from;
    last_cut_ = to;
    next_cut_ = cut;
    token_count_ = static_cast<std::size_t>(token - tokens_.data());
  }

  void take_longest() {
    const Match match = find_longest();
    stuck_ = match.end == settled_;
    if (match.verdict >= detail::first_kind) tokens_[token_count_++] = make_token(settled_, match);
    settled_ = match.end;
  }

  static Token make_token(const char* from, Match match) {
    return {static_cast<Kind>(match.verdict - detail::first_kind),
            {from, static_cast<std::size_t>(match.end - from)}};
  }

  /// A search that overshoots notes its state at checkpoints. A later search that comes to one in a
  /// noted state has nothing to find either, so no stretch of text is searched again and again.
  Match find_longest() {
    if (settled_ >= explored_) {
      notes_.clear();
      noted_from_ = static_cast<std::size_t>(settled_ - begin_);
    }
    Match longest{settled_, detail::no_token};
    std::size_t state = detail::start_state;
    detail::ColumnReader reader;
    for (const char* at = settled_; at != end_;) {
      const std::size_t before = checkpoint(at);
      state = detail::cells[state + reader.read(at, end_)];
      if (state >= detail::first_restart) break;
      explored_ = std::max(explored_, at);
      if (detail::cells[state] != detail::no_token) {
        longest = {at, detail::cells[state]};
      } else if (checkpoint(at) != before && !note(checkpoint(at), state)) {
        break;
      }
    }
    return longest;
  }

  std::size_t checkpoint(const char* at) const {
    return (static_cast<std::size_t>(at - begin_) - noted_from_) >> detail::checkpoint_shift;
  }

  /// Whether the note is new.
  bool note(std::size_t where, std::size_t state) {
    const std::size_t bit = where * detail::rows + state / detail::width;
    if (bit >= notes_.size()) notes_.resize(bit + 1);
    if (notes_[bit]) return false;
    notes_[bit] = true;
    return true;
  }

  const char* begin_;
  const char* end_;
  const char* at_;
  bool stuck_ = false;

  // The tokens that wait to be given, and where the text after them begins.
  std::vector<Token> tokens_;
  std::size_t next_token_ = 0;
  std::size_t token_count_ = 0;
  const char* settled_;

  // The present window, with the state before each of its bytes.
  const char* window_;
  const char* window_end_;
  std::vector<detail::Cell> states_;
  detail::Cell last_state_ = 0;
  std::vector<std::uint16_t> cuts_;
  std::size_t next_cut_ = 0;
  std::size_t cut_count_ = 0;
  const char* last_cut_;

  // How far `find_longest` has read, and what it has noted.
  const char* explored_;
  std::size_t noted_from_ = 0;
  std::vector<bool> notes_;
};

}  // namespace @NAMESPACE@

#endif  // @GUARD@
)header";

}  // namespace bsgrep::lexer
