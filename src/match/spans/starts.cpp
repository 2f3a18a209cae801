#include "match/spans/starts.hpp"

#include <algorithm>

namespace bsgrep::match {

Starts::Starts(const SpanPlan& plan)
    : lines_(plan.settings().lines),
      encoding_(plan.settings().syntax.locale.encoding()),
      misfits_(plan.misfits()),
      starts_with_line_(plan.starts_with_line()),
      may_be_empty_(plan.first_bytes().passes != Certainty::never) {
  if (plan.starts()) streams_ = std::make_unique<MatchStarts>(*plan.starts(), plan.settings());
}

void Starts::start(std::string_view block, EmptyMatches empty) {
  block_ = block;
  takes_empty_ = may_be_empty_ && empty == EmptyMatches::reported;
  // The streams would mark all the empty matches that are to be skipped.
  asks_streams_ = streams_ && may_be_empty_ == takes_empty_;
  stretch_ = {};
  if (streams_) streams_->forget();
}

std::size_t Starts::next(std::size_t from, std::size_t last) {
  for (; from <= last; ++from) {
    if (starts_with_line_) {
      if (from > 0) from = lines_.line_end(block_.substr(0, last), from - 1) + 1;
      return from;
    }
    from = asks_streams_ ? next_marked(from, last) : next_fitting(from, last);
    const bool is_inside_line_ending =
        from > 0 && from <= last && lines_.is_final_cr(block_, from - 1);
    if (!is_inside_line_ending && unicode::is_char_boundary(block_, from, encoding_)) break;
  }
  return from;
}

std::size_t Starts::next_marked(std::size_t from, std::size_t last) {
  for (; from < block_.size() && from <= last; from = stretch_.end) {
    if (from < stretch_.begin || from >= stretch_.end) {
      stretch_is_marked_ = streams_->load(block_, from);
      stretch_ = streams_->stretch();
    }
    const std::size_t start =
        stretch_is_marked_ ? streams_->next(from) : next_fitting(from, stretch_.end);
    if (start >= stretch_.end) continue;
    // To the streams a CR and its terminator are one character, which they mark at its last byte.
    return start > from && lines_.is_final_cr(block_, start - 1) ? start - 1 : start;
  }
  return from;
}

std::size_t Starts::next_fitting(std::size_t from, std::size_t end) const {
  return takes_empty_ ? from : misfits_.end(block_, from, end);
}

}  // namespace bsgrep::match
