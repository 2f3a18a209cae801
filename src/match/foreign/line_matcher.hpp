#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "match/line_format.hpp"
#include "match/matcher.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::match {

/// Walks over the matches of a block for an engine that searches one line at a time.
class LineMatcher : public Matcher {
 public:
  void start_matches(std::string_view block, EmptyMatches empty) override;
  void resume_at(std::size_t offset) final;
  std::optional<Match> next_match() final;

 protected:
  LineMatcher(LineFormat lines, unicode::Encoding encoding) : lines_(lines), encoding_(encoding) {}

  [[nodiscard]] const LineFormat& lines() const { return lines_; }

  /// The first match, even an empty one, that begins at or after `from` in what a pattern sees of
  /// a line.
  virtual std::optional<Span> find(std::string_view content, std::size_t from) = 0;

 private:
  std::optional<Span> next_in_line();

  LineFormat lines_;
  unicode::Encoding encoding_;
  std::string_view block_;
  /// The line that holds `offset_`, without its terminator.
  Span line_{};
  std::size_t offset_ = 0;
};

}  // namespace bsgrep::match
