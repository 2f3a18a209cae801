#include "search/headings/markdown_outline.hpp"

#include <algorithm>
#include <utility>

#include "search/headings/words.hpp"

namespace bsgrep::search {
namespace {

// The numbers are CommonMark's.
constexpr std::size_t code_indent = 4;
constexpr std::size_t shortest_fence = 3;
constexpr std::size_t deepest_level = 6;

/// Under a list item, a quotation, a table or a tag, a row of dashes is a rule and no underline.
bool starts_other_block(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::string_view marker = text.substr(digits, 2);
  if (digits > 0) return marker == ". " || marker == ") ";
  return marker == "- " || marker == "* " || marker == "+ " || text[0] == '>' || text[0] == '|' ||
         text[0] == '<';
}

}  // namespace

const Heading* MarkdownOutline::read(const Line& line, std::string_view content) {
  const std::string_view text = words::trimmed(content);
  if (text.empty()) {
    paragraph_.reset();
    return innermost();
  }
  const Marks marks{text[0], std::min(text.find_first_not_of(text[0]), text.size())};
  const std::string_view rest = text.substr(marks.length);
  if (fence_) {
    if (marks.mark == fence_->mark && marks.length >= fence_->length && rest.empty()) {
      fence_.reset();
    }
    return innermost();
  }

  std::optional<Heading> paragraph = std::exchange(paragraph_, std::nullopt);
  const bool is_code = words::indent_of(content) >= code_indent;
  const bool may_head = !is_code && line.text.size() <= longest_heading;
  const bool opens_fence = marks.mark == '~' ||
                           (marks.mark == '`' && rest.find('`') == std::string_view::npos) ||
                           (line.number == 1 && text == "---");
  if (opens_fence && marks.length >= shortest_fence) {
    fence_ = marks;
  } else if (may_head && marks.mark == '#' && marks.length <= deepest_level &&
             (rest.empty() || words::is_blank(rest[0]))) {
    return open_section(copy_of(line), marks.length);
  } else if (may_head && rest.empty() && (marks.mark == '=' || marks.mark == '-')) {
    if (paragraph && !paragraph->text.empty()) {
      open_section(std::move(*paragraph), marks.mark == '=' ? 1 : 2);
    }
  } else if (!is_code && starts_other_block(text)) {
    paragraph_.emplace();
  } else if (paragraph) {
    paragraph_ = std::move(paragraph);
  } else if (may_head) {
    paragraph_ = copy_of(line);
  }
  return innermost();
}

const Heading* MarkdownOutline::innermost() const {
  return sections_.empty() ? nullptr : &sections_.back().heading;
}

/// Gives the heading of the section around the new one.
const Heading* MarkdownOutline::open_section(Heading heading, std::size_t level) {
  while (!sections_.empty() && sections_.back().level >= level) sections_.pop_back();
  sections_.push_back({std::move(heading), level});
  return sections_.size() < 2 ? nullptr : &sections_[sections_.size() - 2].heading;
}

}  // namespace bsgrep::search
