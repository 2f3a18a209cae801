#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "match/matcher.hpp"
#include "match/spans/span_plan.hpp"
#include "match/streams/match_starts.hpp"
#include "simd/byte_run.hpp"

namespace bsgrep::match {

/// The places in a block from which a match is worth trying: those that the bit streams mark, or
/// else those with a byte that a match can start with.
class Starts {
 public:
  explicit Starts(const SpanPlan& plan);

  void start(std::string_view block, EmptyMatches empty);

  /// The first from `from` on, or any place past `last`.
  std::size_t next(std::size_t from, std::size_t last);

 private:
  std::size_t next_marked(std::size_t from, std::size_t last);
  [[nodiscard]] std::size_t next_fitting(std::size_t from, std::size_t end) const;

  LineFormat lines_;
  unicode::Encoding encoding_;
  const simd::ByteRun& misfits_;
  bool starts_with_line_;
  bool may_be_empty_;
  std::unique_ptr<MatchStarts> streams_;

  std::string_view block_;
  bool takes_empty_ = false;
  bool asks_streams_ = false;
  /// The text that the streams have last been asked about, and whether they knew.
  Span stretch_{};
  bool stretch_is_marked_ = false;
};

}  // namespace bsgrep::match
