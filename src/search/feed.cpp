#include "search/feed.hpp"

#include <utility>

#include "match/line_format.hpp"

namespace bsgrep::search {

/// Cuts where a source does: at the last terminator before a multiple of the block size.
std::optional<input::Block> Feed::next_held() {
  const std::string_view text = whole_->text;
  if (given_ == text.size()) {
    source_.next();  // It throws any fault that came after the text.
    return std::nullopt;
  }
  const match::LineFormat format{settings_.terminator};
  const std::size_t limit =
      (format.line_end(text, given_) / settings_.block_size + 1) * settings_.block_size;
  const std::size_t end = limit >= text.size() ? text.size() : format.line_begin(text, limit);
  // A mapped file that shrinks may lose the terminator between two looks.
  const std::size_t begin = std::exchange(given_, end > given_ ? end : text.size());
  return input::Block{
      .text = text.substr(begin, given_ - begin), .offset = begin, .mapping = whole_->mapping};
}

}  // namespace bsgrep::search
