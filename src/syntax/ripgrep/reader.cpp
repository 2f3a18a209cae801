#include "syntax/ripgrep/reader.hpp"

#include <algorithm>
#include <vector>

#include "unicode/dialects/ripgrep.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::syntax::ripgrep {
namespace {

struct Point {
  std::size_t line;    ///< from 1
  std::size_t column;  ///< in characters, from 0
};

Point point_at(std::size_t offset, std::string_view text) {
  const std::string_view before = text.substr(0, offset);
  return {static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
          unicode::decode_all(before.substr(before.rfind('\n') + 1)).size()};
}

struct Mark {
  Point begin;
  Point end;
};

std::string carets_under(std::size_t line, const std::vector<Mark>& marks) {
  std::string carets;
  for (const Mark& mark : marks) {
    if (mark.begin.line != line || mark.end.line != line) continue;
    carets.resize(std::max(carets.size(), mark.begin.column), ' ');
    carets.append(std::max<std::size_t>(mark.end.column - mark.begin.column, 1), '^');
  }
  return carets;
}

/// Several lines are numbered and set between rules.
std::string quote(std::string_view text, const std::vector<Mark>& marks) {
  const std::size_t lines = point_at(text.size(), text).line;
  const std::string rule = lines == 1 ? "" : std::string(79, '~') + '\n';
  const std::size_t margin = lines == 1 ? 4 : std::to_string(lines).size() + 2;
  std::string quoted = rule;
  for (std::size_t number = 1; number <= lines; ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::string label = lines == 1 ? "" : std::to_string(number) + ": ";
    quoted.append(margin - label.size(), ' ').append(label).append(line) += '\n';
    const std::string carets = carets_under(number, marks);
    if (!carets.empty()) quoted.append(margin, ' ').append(carets) += '\n';
  }
  return quoted + rule;
}

bool is_blank(unicode::Char c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  static const unicode::CharSet spaces = unicode::ripgrep::spaces();
  return spaces.contains(c);
}

}  // namespace

std::string describe(const Refusal& refusal, std::string_view text) {
  std::vector<Mark> marks;
  for (const auto& place : {refusal.original, std::optional(refusal.place)}) {
    if (place) marks.push_back({point_at(place->begin, text), point_at(place->end, text)});
  }
  std::string message = "regex parse error:\n" + quote(text, marks);
  for (const Mark& mark : marks) {
    if (mark.begin.line == mark.end.line) continue;
    message += "on line " + std::to_string(mark.begin.line) + " (column " +
               std::to_string(mark.begin.column + 1) + ") through line " +
               std::to_string(mark.end.line) + " (column " + std::to_string(mark.end.column) +
               ")\n";
  }
  return message.append("error: ").append(refusal.reason);
}

Letters letters_of(unicode::Char c) {
  if (c < 0x80) return c >= 'A' && c <= 'Z' ? Letters::capital : Letters::small;
  static const unicode::CharSet capitals = unicode::ripgrep::find_property("Uppercase").value();
  return capitals.contains(c) ? Letters::capital : Letters::small;
}

unicode::Char Reader::peek() const {
  return at_end() ? unicode::stray_byte(0) : unicode::decode_first(rest()).value;
}

unicode::Char Reader::take() {
  const unicode::Char c = peek();
  offset_ = next_character().end;
  return c;
}

bool Reader::take(std::string_view text) {
  if (!rest().starts_with(text)) return false;
  offset_ += text.size();
  return true;
}

unicode::Char Reader::take_and_skip() {
  const unicode::Char c = take();
  skip_ignored();
  return c;
}

void Reader::skip_ignored() {
  if (!flags.verbose) return;
  for (skip_blanks(); sees('#'); skip_blanks()) {
    offset_ = std::min(text_.find('\n', offset_), text_.size());
  }
}

void Reader::skip_blanks() {
  while (is_blank(peek())) take();
}

Extract Reader::next_character() const {
  return {offset_, offset_ + (at_end() ? 0 : unicode::decode_first(rest()).length)};
}

void Reader::defer(Refusal refusal) {
  if (!deferred_) deferred_ = refusal;
}

}  // namespace bsgrep::syntax::ripgrep
