#pragma once

#include <string_view>

namespace bsgrep::lexer {

/// The @CUTTER@ of header_template: the part of a generated lexer that makes it fast.
constexpr std::string_view cutter_template = R"cutter(template <class Step, std::size_t... i>
inline void repeat(Step step, std::index_sequence<i...>) {
  (step(i), ...);
}

/// A loop that is written out, whatever the compiler's options.
template <std::size_t times, class Step>
inline void repeat(Step step) {
  repeat(step, std::make_index_sequence<times>());
}

// The text is taken a window at a time, small enough for the first cache. Each step of the
// automaton waits for a load, so it walks several lanes of the window at once.
inline constexpr std::size_t word_bits = 64;
inline constexpr std::size_t lanes = 8;
inline constexpr std::size_t lane_size = 7 * word_bits;
inline constexpr std::size_t window_size = lanes * lane_size;

/// Given the state before the first byte in states[0], writes the state after each byte behind it.
template <class Step>
inline void find_states(Step step, std::size_t size, Cell* states) {
  if (size < window_size) {
    std::size_t state = states[0];
    for (std::size_t at = 0; at < size; ++at) state = states[at + 1] = step(state, at);
    return;
  }
  // Each lane but the first guesses that a token begins there.
  std::size_t lane_states[lanes] = {states[0]};
  for (std::size_t i = 0; i < lane_size; ++i) {
    repeat<lanes>([&](std::size_t lane) {
      const std::size_t at = lane * lane_size + i;
      lane_states[lane] = states[at + 1] = step(lane_states[lane], at);
    });
  }
  // The true walk soon meets the guessed one, and from there on they are the same.
  for (std::size_t stop = 2 * lane_size; stop <= window_size; stop += lane_size) {
    for (std::size_t at = stop - lane_size; at < stop;) {
      const Cell state = step(states[at], at);
      if (state == states[at + 1]) break;
      states[++at] = state;
      while (at < stop && step(state, at) == state) states[++at] = state;
    }
  }
}

inline bool is_ascii_window(const char* from) {
  unsigned char all = 0;
  for (std::size_t i = 0; i < window_size; ++i) all |= byte_at(from + i);
  return all < 0x80;
}

/// One bit from each of `word_bits` bytes.
template <unsigned bit>
inline std::uint64_t gather(const void* bytes) {
  // A product gathers eight bits in its top byte. Read as the bytes are, this factor suits either
  // order of bytes.
  constexpr unsigned char weights[8] = {128, 64, 32, 16, 8, 4, 2, 1};
  std::uint64_t factor = 0;
  std::memcpy(&factor, weights, 8);
  std::uint64_t bits = 0;
  repeat<8>([&](std::size_t i) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, static_cast<const char*>(bytes) + 8 * i, 8);
    bits |= (eight >> bit & 0x0101010101010101) * factor >> 56 << 8 * i;
  });
  return bits;
}

/// A bit for each of the first bytes that is not ASCII.
inline std::uint64_t past_ascii(const char* from, std::size_t size) {
  if (size >= word_bits) return gather<7>(from);
  char padded[word_bits] = {};
  std::memcpy(padded, from, size);
  return gather<7>(padded);
}

/// `bits` is not 0.
inline std::size_t highest_bit(std::uint64_t bits) {
#ifdef __GNUC__
  return static_cast<std::size_t>(63 ^ __builtin_clzll(bits));
#else
  std::size_t bit = 0;
  for (std::size_t step = 32; step > 0; step /= 2) bit += bits >> (bit + step) != 0 ? step : 0;
  return bit;
#endif
}

inline std::size_t lowest_bit(std::uint64_t bits) {
#ifdef __GNUC__
  return static_cast<std::size_t>(__builtin_ctzll(bits));
#else
  return highest_bit(bits ^ (bits - 1));
#endif
}

/// Cuts a text into pieces wherever the automaton restarts, and shows the cuts as a bit for each
/// byte, a word at a time. The end of the text is a cut too.
class Cutter {
 public:
  Cutter(const char* begin, const char* end) : end_(end), at_(begin), earlier_cut_(begin) {
    walk_window();
    read_word();
  }

  /// The byte of bit 0.
  const char* at() const { return at_; }
  bool is_at_last_word() const { return static_cast<std::size_t>(end_ - at_) < word_bits; }

  void advance() {
    if (cuts_ != 0) earlier_cut_ = at_ + highest_bit(cuts_);
    at_ += word_bits;
    word_ += word_bits;
    if (word_ == window_size) {
      word_ = 0;
      states_[0] = states_[window_size];
      walk_window();
    }
    read_word();
  }

  std::uint64_t cuts() const { return cuts_; }
  /// The cuts but those that end a skipped token.
  std::uint64_t ends() const { return ends_; }

  // Of the piece that ends at a bit.
  std::size_t verdict(std::size_t bit) const { return cells[states_[word_ + bit]]; }
  const char* beginning(std::size_t bit) const {
    const std::uint64_t before = cuts_ & ((std::uint64_t{1} << bit) - 1);
    return before != 0 ? at_ + highest_bit(before) : earlier_cut_;
  }

 private:
  void walk_window() {
    const char* const from = at_;
    const std::size_t size = std::min(window_size, static_cast<std::size_t>(end_ - at_));
    if (size == window_size && is_ascii_window(from)) {
      const auto step = [from](std::size_t state, std::size_t at) {
        const std::size_t byte = byte_at(from + at);
        return is_wide ? cells[state + byte + first_ascii_column] : cells[state + byte_columns[byte]];
      };
      find_states(step, size, states_);
    } else {
      Cell columns[window_size];
      find_columns(size, columns);
      const auto step = [&](std::size_t state, std::size_t at) { return cells[state + columns[at]]; };
      find_states(step, size, states_);
    }
    if (size == window_size) return;
    states_[size + 1] = 1 << restart_bit;
    std::fill_n(states_ + size + 2, word_bits - 1 - size % word_bits, Cell{0});
  }

  /// The first byte of a character gets its column, and the others keep one that changes nothing.
  void find_columns(std::size_t size, Cell* columns) {
    const char* const from = at_;
    for (std::size_t at = 0; at < size; ++at) columns[at] = byte_columns[byte_at(from + at)];
    ColumnReader reader;
    const char* next = from + overhang_;
    for (std::size_t word = 0; word < size; word += word_bits) {
      for (std::uint64_t bits = past_ascii(from + word, size - word); bits != 0;) {
        const std::size_t at = word + lowest_bit(bits);
        if (from + at >= next) {
          next = from + at;
          columns[at] = reader.read(next, end_);
          if (next != from + at + 1) bits &= bits - 1;
        }
        bits &= bits - 1;
      }
    }
    overhang_ = static_cast<std::size_t>(std::max(next, from + size) - from) - size;
  }

  void read_word() {
    unsigned char flags[word_bits];
    for (std::size_t i = 0; i < word_bits; ++i) {
      flags[i] = static_cast<unsigned char>(states_[word_ + i + 1]);
    }
    cuts_ = gather<restart_bit>(flags);
    ends_ = cuts_ & ~(gather<skip_bit>(flags) << 1 | (states_[word_] >> skip_bit & 1U));
  }

  const char* end_;
  const char* at_;
  const char* earlier_cut_;
  /// The bytes by which the last character of a window reaches into the next.
  std::size_t overhang_ = 0;
  /// The state before each byte of the window.
  Cell states_[window_size + 1] = {};
  /// Where `at_` is in the window.
  std::size_t word_ = 0;
  std::uint64_t cuts_ = 0;
  std::uint64_t ends_ = 0;
};
)cutter";

}  // namespace bsgrep::lexer
