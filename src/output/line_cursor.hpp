#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "match/line_format.hpp"
#include "search/sink.hpp"

namespace bsgrep::output {

/// Whether some text is taken line by line, or all as one line.
enum class Cuts : std::uint8_t { at_terminators, none };

/// Steps through lines, and through the matches that touch each.
class LineCursor {
 public:
  LineCursor(const search::Lines& lines, search::Matches& matches, match::LineFormat format,
             Cuts cuts = Cuts::at_terminators)
      : lines_(lines), matches_(matches), format_(format), cuts_(cuts) {}

  /// Moves to the next line, or at first to the first, and gives whether there is one.
  bool advance() {
    const std::string_view text = lines_.text;
    if (end_ == text.size() && (passed_ > 0 || cuts_ == Cuts::at_terminators)) return false;
    while (match() != nullptr) pass_match();
    begin_ = end_;
    end_ = cuts_ == Cuts::none ? text.size() : format_.next_line(text, begin_);
    starts_before_ = end_ == text.size() ? end_ + 1 : end_;
    ++passed_;
    return true;
  }

  [[nodiscard]] const search::Lines& lines() const { return lines_; }
  [[nodiscard]] std::uint64_t number() const { return lines_.number + passed_ - 1; }
  [[nodiscard]] std::uint64_t offset() const { return lines_.offset + begin_; }
  /// Of the line, in the text of all the lines.
  [[nodiscard]] std::size_t begin() const { return begin_; }

  /// With its terminator.
  [[nodiscard]] std::string_view line() const {
    return {lines_.text.data() + begin_, end_ - begin_};
  }

  /// The next match that touches this line, or null. Its offsets are into all the lines.
  const search::Match* match() {
    const search::Match* const next = starts_before_ > 0 ? matches_.peek() : nullptr;
    return next != nullptr && next->begin < starts_before_ ? next : nullptr;
  }

  /// Moves past that match. If it runs on, it is met again in the next line.
  void pass_match() {
    if (matches_.peek()->end > end_) {
      starts_before_ = 0;
    } else {
      matches_.pop();
    }
  }

  /// The part of a match that lies in this line, as offsets into it.
  [[nodiscard]] match::Span within_line(match::Span match) const {
    return {std::max(match.begin, begin_) - begin_, std::clamp(match.end, begin_, end_) - begin_};
  }

 private:
  const search::Lines& lines_;
  search::Matches& matches_;
  match::LineFormat format_;
  Cuts cuts_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::size_t starts_before_ = 0;  ///< the matches that are left for this line
  std::uint64_t passed_ = 0;
};

}  // namespace bsgrep::output
