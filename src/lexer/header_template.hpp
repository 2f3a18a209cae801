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
#include <iterator>
#include <optional>
#include <string_view>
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
// a column that always stops, then the next state for each class of characters.
using Cell = @CELL@;
inline constexpr std::size_t width = @WIDTH@;
inline constexpr std::size_t rows = @ROWS@;
inline constexpr std::size_t start_state = @START@;
inline constexpr std::size_t no_token = 0;
inline constexpr std::size_t skipped = 1;
inline constexpr std::size_t first_kind = 2;
inline constexpr unsigned checkpoint_shift = @CHECKPOINT_SHIFT@;

inline constexpr Cell cells[rows * width] = {
@CELLS@
};

// A byte past ASCII stops, and its character is then looked up in the stretches.
inline constexpr Cell byte_columns[256] = {
@BYTE_COLUMNS@
};

inline constexpr std::uint32_t stretch_starts[] = {
@STRETCH_STARTS@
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

inline std::size_t read_column(const char*& at, const char* end) {
  if (byte_at(at) < 0x80) return byte_columns[byte_at(at++)];
  const std::uint32_t* const after =
      std::upper_bound(std::begin(stretch_starts), std::end(stretch_starts), decode(at, end));
  return stretch_columns[after - stretch_starts - 1];
}

}  // namespace detail

/// Splits a text into tokens, in linear time: the longest match wins, then the earliest rule.
class Scanner {
 public:
  /// The text must outlive the scanner and its tokens.
  explicit Scanner(std::string_view text)
      : begin_(text.data()), end_(begin_ + text.size()), at_(begin_), explored_(begin_) {}

  /// The next token that is not skipped; nothing at the end, or where no rule matches.
  std::optional<Token> next() {
    while (at_ != end_ && !stuck_) {
      Match match = at_ >= explored_ ? run_to_stop() : Match{at_, detail::no_token};
      if (match.verdict == detail::no_token || match.end == at_) {
        match = find_longest();
        stuck_ = match.end == at_;
        if (stuck_) break;
      }
      const std::string_view text(at_, static_cast<std::size_t>(match.end - at_));
      at_ = match.end;
      if (match.verdict != detail::skipped) {
        return Token{static_cast<Kind>(match.verdict - detail::first_kind), text};
      }
    }
    return std::nullopt;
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

  /// Nearly every token ends where the automaton stops, and then there is no need to look back.
  Match run_to_stop() const {
    std::size_t state = detail::start_state;
    const char* at = at_;
    while (at != end_) {
      const detail::Cell* const row = detail::cells + state;
      std::size_t target = row[detail::byte_columns[detail::byte_at(at)]];
      if (target == 0) {
        if (detail::byte_at(at) < 0x80) break;
        const char* after = at;
        target = row[detail::read_column(after, end_)];
        if (target == 0) break;
        at = after - 1;
      }
      state = target;
      ++at;
    }
    return {at, detail::cells[state]};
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
    for (const char* at = at_; at != end_;) {
      const std::size_t before = checkpoint(at);
      state = detail::cells[state + detail::read_column(at, end_)];
      if (state == 0) break;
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
  /// How far `find_longest` has read.
  const char* explored_;
  bool stuck_ = false;
  std::size_t noted_from_ = 0;
  std::vector<bool> notes_;
};

}  // namespace @NAMESPACE@

#endif  // @GUARD@
)header";

}  // namespace bsgrep::lexer
