#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string_view>

#include "match/matcher.hpp"

namespace bsgrep::search {

/// One walk over the matches in some lines, as offsets into their text.
class Matches {
 public:
  Matches() = default;

  /// Matches that were found in advance.
  explicit Matches(std::span<const match::Span> found) : found_(found) {}

  /// Matches that are found as they are asked for, up to the first that begins at or past `until`.
  Matches(match::Matcher& matcher, std::string_view text,
          std::size_t until = std::numeric_limits<std::size_t>::max())
      : matcher_(&matcher), until_(until) {
    matcher.start_matches(text, match::EmptyMatches::skipped);
  }

  std::optional<match::Span> next() {
    if (!found_.empty()) {
      const match::Span span = found_.front();
      found_ = found_.subspan(1);
      return span;
    }
    if (matcher_ == nullptr) return std::nullopt;
    const std::optional<match::Span> span = matcher_->next_match();
    if (span && span->begin < until_) return span;
    matcher_ = nullptr;
    return std::nullopt;
  }

 private:
  std::span<const match::Span> found_;
  match::Matcher* matcher_ = nullptr;
  std::size_t until_ = 0;
};

}  // namespace bsgrep::search
