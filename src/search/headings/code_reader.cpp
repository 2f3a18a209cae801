#include "search/headings/code_reader.hpp"

#include <algorithm>

#include "search/headings/outline.hpp"
#include "search/headings/words.hpp"

namespace bsgrep::search {
namespace {

/// No program nests deeper, and data that does must not take memory without end.
constexpr std::size_t most_brackets = 256;

/// Just past the first `close` in `text`, or npos.
std::size_t end_of(std::string_view text, std::string_view close, bool has_escapes) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == close[0] && text.substr(at).starts_with(close)) return at + close.size();
    if (has_escapes && text[at] == '\\') ++at;
  }
  return std::string_view::npos;
}

}  // namespace

std::string_view CodeReader::code_of(std::string_view line) {
  code_.clear();
  line = words::trimmed(line);
  if (in_directive_ || (language_.has_directives && !is_enclosed() && line.starts_with('#'))) {
    in_directive_ = line.ends_with('\\');
    return {};
  }
  // Of generated code, only the start is read.
  if (line.size() > longest_heading && !is_enclosed()) return line.substr(0, 1);
  for (std::size_t at = 0; at < line.size() && code_.size() <= longest_heading;) {
    const std::string_view rest = line.substr(at);
    at += is_enclosed() ? take_enclosed(rest) : take_token(rest, at == 0 ? ' ' : line[at - 1]);
  }
  return words::trimmed(code_);
}

/// Gives the number of bytes taken.
std::size_t CodeReader::take_token(std::string_view rest, char before) {
  const char c = rest[0];
  for (const Enclosure& enclosure : language_.enclosures) {
    if (c != enclosure.open[0] || !rest.starts_with(enclosure.open)) continue;
    enclosure_ = &enclosure;
    if (enclosure.open.find_first_of("\"'`") != std::string_view::npos) code_ += '"';
    return enclosure.open.size();
  }
  if (const std::string_view name = words::first(rest); !name.empty()) {
    code_ += name;
    return name.size();
  }
  // The shell's $# and Perl's $#list start no comment.
  if (rest.starts_with(language_.line_comment) && (c != '#' || words::is_blank(before))) {
    return rest.size();
  }
  if (opens_string(c)) {
    // A quote without its fellow is an apostrophe, or marks a lifetime.
    const std::size_t size = end_of(rest.substr(1), rest.substr(0, 1), true);
    if (size != std::string_view::npos) {
      code_ += '"';
      return 1 + size;
    }
  }
  code_ += c;
  return c == '\\' ? 2 : 1;
}

std::size_t CodeReader::take_enclosed(std::string_view rest) {
  const std::size_t size = end_of(rest, enclosure_->close, enclosure_->has_escapes);
  if (size == std::string_view::npos) return rest.size();
  enclosure_ = nullptr;
  return size;
}

bool CodeReader::opens_string(char c) const {
  if (c != '/' || !language_.has_regex_literals) return c == '"' || c == '\'';
  // Where no operand has come yet, a slash cannot divide.
  const std::string_view before = words::trimmed(code_);
  return before.empty() || before.ends_with("return") ||
         std::string_view("(,=:[!&|?").find(before.back()) != std::string_view::npos;
}

void CodeReader::follow_brackets(std::string_view code) {
  for (const char c : code) {
    if (c == '(' || c == '[' || c == '{') {
      if (brackets_.size() < most_brackets) brackets_ += c;
    } else if (c == '}') {
      close_brackets_from(brackets_.rfind('{'));
    } else if ((c == ')' && brackets_.ends_with('(')) || (c == ']' && brackets_.ends_with('['))) {
      brackets_.pop_back();
    }
  }
}

void CodeReader::close_brackets_from(std::size_t depth) {
  brackets_.resize(std::min(depth, brackets_.size()));
}

}  // namespace bsgrep::search
