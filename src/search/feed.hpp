#pragma once

#include <cstddef>
#include <optional>

#include "input/source.hpp"

namespace bsgrep::search {

/// The blocks of one input: straight from its source, or cut from all its text once that is held.
/// Its functions throw input::Error.
class Feed {
 public:
  Feed(input::Source& source, const input::Settings& settings)
      : source_(source), settings_(settings) {}

  [[nodiscard]] input::Source& source() const { return source_; }

  /// Reads all the input, which whole() then gives. Call it before next().
  void hold() { whole_ = source_.whole().value_or(input::Block{}); }
  /// Unlike other blocks, it may be empty.
  [[nodiscard]] const input::Block& whole() const { return *whole_; }

  // As those of a source.
  std::optional<input::Block> next() { return whole_ ? next_held() : source_.next(); }
  [[nodiscard]] bool finished() const { return !whole_ && source_.finished(); }
  [[nodiscard]] bool may_wait() const { return !whole_ && source_.may_wait(); }
  [[nodiscard]] bool ready() { return whole_ || source_.ready(); }

 private:
  std::optional<input::Block> next_held();

  input::Source& source_;
  const input::Settings& settings_;
  std::optional<input::Block> whole_;
  std::size_t given_ = 0;
};

}  // namespace bsgrep::search
