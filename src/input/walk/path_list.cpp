#include "input/walk/path_list.hpp"

#include <algorithm>
#include <cerrno>
#include <utility>

#include "input/oddity.hpp"

namespace bsgrep::input {
namespace {

char separator_in(std::string_view first_piece) {
  if (first_piece.find('\0') != std::string_view::npos) return '\0';
  return find_oddity(first_piece) == Oddity::lone_cr ? '\r' : '\n';
}

}  // namespace

std::optional<std::string> PathList::next() {
  while (true) {
    const std::size_t end = text_.find(separator_.value_or('\n'), begin_);
    if (end == std::string::npos && read_more()) continue;
    if (begin_ == text_.size()) return std::nullopt;
    std::string path = take_until(std::min(end, text_.size()));
    if (!path.empty()) return path;
  }
}

bool PathList::read_more() {
  const std::optional<Block> block = source_.next();
  if (!block) return false;
  text_.erase(0, std::exchange(begin_, 0));
  text_ += block->text;
  block->verify();
  if (!separator_) separator_ = separator_in(text_);
  return true;
}

std::string PathList::take_until(std::size_t end) {
  std::string path = text_.substr(begin_, end - begin_);
  begin_ = std::min(end + 1, text_.size());
  if (separator_ == '\n' && path.ends_with('\r')) path.pop_back();
  if (path.find('\0') != std::string::npos) throw Error(EILSEQ, "NUL in a list of lines");
  return path;
}

}  // namespace bsgrep::input
