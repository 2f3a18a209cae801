#pragma once

#include <cstddef>
#include <string_view>

#include "match/matcher.hpp"
#include "match/settings.hpp"
#include "match/streams/machine.hpp"

namespace bsgrep::match {

/// The places where a match may start, for one stretch of a block at a time.
///
/// A stretch is a tile of whole lines or, in a line too long for that, a window. There only the
/// head of the program runs, whose matches have a bounded length, and the window is that much
/// longer than the stretch.
class MatchStarts {
 public:
  MatchStarts(const StreamProgram& program, const Settings& settings);

  /// Moves to a stretch that holds `from`. Tells whether its starts are known.
  bool load(std::string_view block, std::size_t from);
  void forget() { stretch_ = long_line_ = {}; }

  [[nodiscard]] Span stretch() const { return stretch_; }

  /// The first start from `from` on, or the end of the stretch.
  [[nodiscard]] std::size_t next(std::size_t from) const {
    return origin_ + simd::next_place(starts_, from - origin_, stretch_.end - origin_);
  }

  /// Whether a match does start at each of them.
  [[nodiscard]] bool are_certain() const { return are_certain_; }
  [[nodiscard]] Cycles effort() const { return machine_.effort(); }

 private:
  bool load_window(std::string_view block, std::size_t from);
  bool run(std::string_view block, Span text, std::size_t steps);

  const StreamProgram& program_;
  const Settings& settings_;
  StreamMachine machine_;
  Span long_line_{};
  Span stretch_{};
  /// The place in the block of the stream's first bit.
  std::size_t origin_ = 0;
  simd::ConstStream starts_;
  bool are_certain_ = false;
};

}  // namespace bsgrep::match
