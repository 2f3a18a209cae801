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
// the next state for each class of characters. Where a token cannot go on, the automaton restarts:
// it takes the character as the first of a new token. Rows are so placed that two low bits of a
// state tell whether it has just restarted, and whether it would end a skipped token.
using Cell = @CELL@;
inline constexpr std::size_t width = @WIDTH@;
inline constexpr std::size_t rows = @ROWS@;
inline constexpr std::size_t start_state = @START@;
inline constexpr unsigned restart_bit = 0;
inline constexpr unsigned skip_bit = 1;
// A small table has a column for each ASCII character, which saves a look-up.
inline constexpr bool is_wide = @IS_WIDE@;
inline constexpr std::size_t first_ascii_column = 3;
inline constexpr std::size_t no_token = 0;
inline constexpr std::size_t skipped = 1;
inline constexpr std::size_t first_kind = 2;
inline constexpr unsigned checkpoint_shift = @CHECKPOINT_SHIFT@;

inline constexpr Cell cells[rows * width] = {
@CELLS@
};

// A byte past ASCII has a column that changes nothing. Its character is looked up in the stretches.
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
    std::uint32_t c = 0;
    if (byte_at(at) - 0xC2U < 0x1E && end - at > 1 && (byte_at(at + 1) & 0xC0) == 0x80) {
      c = (byte_at(at) & 0x1FU) << 6 | (byte_at(at + 1) & 0x3FU);  // the usual case, in short
      at += 2;
    } else {
      const char* after = at;
      c = decode(after, end);
      at = after;
    }
    if (c < stretch_[0] || c >= stretch_[1]) {
      stretch_ = std::upper_bound(std::begin(stretch_starts), std::end(stretch_starts), c) - 1;
    }
    return stretch_columns[stretch_ - stretch_starts];
  }

 private:
  const std::uint32_t* stretch_ = stretch_starts;
};

@CUTTER@
}  // namespace detail

/// Splits a text into tokens, in linear time: the longest match wins, then the earliest rule.
///
/// A lexer that branches at the end of each token spends most of its time on wrong guesses of the
/// processor. The cutter has no such branch. Nearly every piece that it cuts is a token, and only
/// the others need a search.
class Scanner {
 public:
  /// The text must outlive the scanner and its tokens.
  explicit Scanner(std::string_view text)
      : begin_(text.data()), end_(begin_ + text.size()), at_(begin_), cutter_(begin_, end_),
        explored_(begin_) {
    go_on_from(begin_);
  }

  /// The next token that is not skipped; nothing at the end, or where no rule matches.
  std::optional<Token> next() {
    const Match match = ends_ != 0 || find_ends() ? take_piece() : Match{at_, detail::no_token};
    if (match.verdict != detail::no_token) return take(match);
    return search_on();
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

  /// Whether the cutter has more pieces to give.
  bool find_ends() {
    while (follows_cutter_ && ends_ == 0) {
      if (cutter_.is_at_last_word()) {
        at_ = end_;
        return false;
      }
      cutter_.advance();
      ends_ = cutter_.ends();
    }
    return follows_cutter_;
  }

  Match take_piece() {
    const std::size_t bit = detail::lowest_bit(ends_);
    ends_ &= ends_ - 1;
    at_ = cutter_.beginning(bit);
    return {cutter_.at() + bit, cutter_.verdict(bit)};
  }

  Token take(Match match) {
    const char* const from = std::exchange(at_, match.end);
    return {static_cast<Kind>(match.verdict - detail::first_kind),
            {from, static_cast<std::size_t>(match.end - from)}};
  }

  /// Goes on from a piece that is no token.
  std::optional<Token> search_on() {
    while (at_ != end_ && !stuck_) {
      Match match = find_longest();
      stuck_ = match.verdict == detail::no_token;
      go_on_from(match.end);
      if (match.verdict == detail::skipped) {
        at_ = match.end;
        if (ends_ != 0 || find_ends()) match = take_piece();
      }
      if (match.verdict >= detail::first_kind) return take(match);
    }
    return std::nullopt;
  }

  /// The cutter's pieces hold again from any token that begins at a cut.
  void go_on_from(const char* at) {
    while (at - cutter_.at() >= std::ptrdiff_t{detail::word_bits}) cutter_.advance();
    const std::ptrdiff_t bit = at - cutter_.at();
    follows_cutter_ = !stuck_ && bit >= 0 && (cutter_.cuts() >> bit & 1) != 0;
    ends_ = follows_cutter_ ? cutter_.ends() & ~std::uint64_t{1} << bit : 0;
  }

  /// A search that overshoots notes its state at checkpoints. A later search that comes to one in a
  /// noted state has nothing to find either, so no stretch of text is searched again and again.
  Match find_longest() {
    if (at_ >= explored_) {
      notes_.clear();
      noted_from_ = offset();
    }
    Match longest{at_, detail::no_token};
    std::size_t state = detail::start_state;
    detail::ColumnReader reader;
    for (const char* at = at_; at != end_;) {
      const std::size_t before = checkpoint(at);
      state = detail::cells[state + reader.read(at, end_)];
      if ((state >> detail::restart_bit & 1) != 0) break;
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

  detail::Cutter cutter_;
  bool follows_cutter_ = false;
  /// Those of the cutter's present word that are yet to be given.
  std::uint64_t ends_ = 0;

  // How far `find_longest` has read, and what it has noted.
  const char* explored_;
  std::size_t noted_from_ = 0;
  std::vector<bool> notes_;
};

}  // namespace @NAMESPACE@

#endif  // @GUARD@
)header";

}  // namespace bsgrep::lexer
