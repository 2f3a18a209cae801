#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "match/line_format.hpp"
#include "search/sink.hpp"

namespace bsgrep::output {

/// Steps through lines, and through the matches in each.
class LineCursor {
 public:
  LineCursor(const search::Lines& lines, search::Matches& matches, match::LineFormat format)
      : lines_(lines), matches_(matches), match_(matches.next().value_or(none)), format_(format) {}

  /// Moves to the next line, or at first to the first, and gives whether there is one.
  bool advance() {
    while (next_match()) {
    }
    if (end_ == lines_.text.size()) return false;
    begin_ = end_;
    end_ = format_.next_line(lines_.text, begin_);
    ++passed_;
    return true;
  }

  [[nodiscard]] search::Role role() const { return lines_.role; }
  [[nodiscard]] std::uint64_t number() const { return lines_.number + passed_ - 1; }
  [[nodiscard]] std::uint64_t offset() const { return lines_.offset + begin_; }

  [[nodiscard]] std::string_view whole_line() const {
    return {lines_.text.data() + begin_, end_ - begin_};
  }

  /// Without its terminator.
  [[nodiscard]] std::string_view line() const {
    const std::string_view line = whole_line();
    return line.back() == format_.terminator ? line.substr(0, line.size() - 1) : line;
  }

  /// The next match in this line, as offsets into it.
  [[nodiscard]] std::optional<match::Span> peek_match() const {
    if (match_.begin >= end_) return std::nullopt;
    return match::Span{match_.begin - begin_, std::min(match_.end, end_) - begin_};
  }

  std::optional<match::Span> next_match() {
    const std::optional<match::Span> span = peek_match();
    if (span) match_ = matches_.next().value_or(none);
    return span;
  }

 private:
  static constexpr match::Span none{std::string_view::npos, std::string_view::npos};

  const search::Lines& lines_;
  search::Matches& matches_;
  match::Span match_;
  match::LineFormat format_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::uint64_t passed_ = 0;
};

}  // namespace bsgrep::output
