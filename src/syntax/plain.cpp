#include "syntax/plain.hpp"

#include <algorithm>
#include <utility>

#include "syntax/atoms.hpp"
#include "syntax/parse.hpp"
#include "unicode/normalisation.hpp"

namespace bsgrep::syntax {
namespace {

/// Each accented letter doubles the spellings of a word. Past this many bytes, a tree is smaller.
constexpr std::size_t max_respelled_length = 2048;

/// A shorter list loses nothing by a tree, whose scanners know which spellings are rare.
constexpr std::size_t shortest_respelled_list = 2000;

bool has_distinct_lines(std::string_view list) {
  const std::string_view without_first = list.substr(list.find('\n') + 1);
  return !list.starts_with(without_first);
}

}  // namespace

PlainReader::PlainReader(std::string_view list, const Options& options)
    : locale_(options.locale),
      folding_(options.letter_case == Case::exact ? Folding::none : Folding::locale),
      joins_accents_(options.joins_accents()),
      respells_(list.size() >= shortest_respelled_list && options.letter_case != Case::smart) {
  const auto assign = [](Roles& roles, std::string_view bytes, Role role) {
    for (const char byte : bytes) roles[static_cast<std::uint8_t>(byte)] = role;
  };
  escaped_.fill(Role::other);
  if (is_utf8()) std::fill(bare_.begin() + 0x80, bare_.end(), Role::wide);
  for (const char c : {'K', 'k', ';', '`'}) {
    if (is_respelled(c)) bare_[c] = Role::wide;
  }
  // A pattern that names a line ending has a reading of its own.
  assign(bare_, std::string_view("\r\0", options.syntax < Syntax::ripgrep ? 1 : 2), Role::other);
  if (options.separator != '\n') assign(bare_, "\n", Role::other);
  if (options.syntax == Syntax::fixed || options.syntax == Syntax::ripgrep_fixed) return;
  if (preference_of(usual_dialect(options)) == Preference::first) {
    constexpr std::string_view operators = "$()*+.?[^{";
    assign(bare_, operators, Role::other);
    assign(bare_, "\\", Role::backslash);
    assign(bare_, "|", Role::bar);
    assign(escaped_, operators, Role::literal);
    assign(escaped_, "\\]}|-/", Role::literal);
    return;
  }

  const bool is_basic = options.syntax == Syntax::basic;
  // Where no group opens, ) is ordinary.
  const std::string_view operators = is_basic ? "$*.[^" : "$*.[^(+?{|";
  assign(bare_, operators, Role::other);
  assign(bare_, "\\", Role::backslash);
  assign(escaped_, operators, Role::literal);
  assign(escaped_, is_basic ? "\\]}" : "\\]})", Role::literal);
  assign(is_basic ? escaped_ : bare_, "|", Role::bar);
  if (options.escapes == Escapes::modern) assign(escaped_, " !\"#%&,-/:;=@_~", Role::literal);
  if (options.set_operators == SetOperators::on) assign(bare_, "&~", Role::other);
  if (options.escapes == Escapes::modern || list.find('\\') == list.npos) return;

  // GNU grep takes several patterns without any operator for strings. It then drops their stray
  // backslashes with no warning, and keeps one that ends the list.
  PlainReader lenient = *this;
  lenient.escaped_.fill(Role::literal);
  assign(lenient.bare_, "\r", Role::literal);
  assign(lenient.escaped_, "\n123456789bBsSwW<>`'", Role::other);
  if (is_basic) assign(lenient.escaped_, "(){+?|", Role::other);
  lenient.final_backslash_ = Role::literal;
  if (has_distinct_lines(list) && options.locale.is_valid(list) &&
      lenient.sees_only_strings(list)) {
    *this = lenient;
  }
}

bool PlainReader::sees_only_strings(std::string_view list) const {
  list.remove_suffix(1);
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Role role = take_role(list, i);
    if (role == Role::other || role == Role::bar) return false;
  }
  return true;
}

PlainReader::Role PlainReader::take_role(std::string_view text, std::size_t& index) const {
  const Role role = bare_[static_cast<std::uint8_t>(text[index])];
  if (role != Role::backslash) return role;
  if (index + 1 == text.size()) return final_backslash_;
  return escaped_[static_cast<std::uint8_t>(text[++index])];
}

std::size_t PlainReader::measure_words(std::string_view list) const {
  std::size_t length = 0;
  for (char previous = '\n'; length < list.size(); previous = list[length++]) {
    const Role role = bare_[static_cast<std::uint8_t>(list[length])];
    const bool ends_empty_line = ((list[length] ^ '\n') | (previous ^ '\n')) == 0;
    if (role == Role::literal && !ends_empty_line) continue;
    if (role != Role::wide) break;
    const unicode::Decoded decoded = unicode::decode_first(list.substr(length));
    if (unicode::is_stray_byte(decoded.value) || is_respelled(decoded.value)) break;
    length += decoded.length - 1;
  }
  return list.substr(0, length).rfind('\n') + 1;
}

bool PlainReader::read(std::string_view pattern, WordList& words) {
  if (!read_alternatives(pattern)) return false;
  for (const std::string& word : found_) words.add(word);
  return true;
}

bool PlainReader::read_alternatives(std::string_view pattern) {
  word_.clear();
  found_.clear();
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const Role role = take_role(pattern, i);
    if (role == Role::other || (role == Role::bar && !end_word())) return false;
    if (role != Role::bar) word_ += pattern[i];
  }
  return end_word();
}

bool PlainReader::is_respelled(unicode::Char c) const {
  return joins_accents_ && has_other_spellings(c, folding_, locale_);
}

bool PlainReader::end_word() {
  if (word_.empty()) return false;
  bool has_one_spelling = true;
  for (std::string_view rest = word_; is_utf8() && !rest.empty();) {
    const unicode::Decoded decoded = unicode::decode_first(rest);
    if (unicode::is_stray_byte(decoded.value)) return false;
    has_one_spelling = has_one_spelling && !is_respelled(decoded.value);
    rest.remove_prefix(decoded.length);
  }
  if (has_one_spelling) found_.push_back(word_);
  const bool is_added = has_one_spelling || (respells_ && respell_word());
  word_.clear();
  return is_added;
}

bool PlainReader::respell_word() {
  auto spellings = spellings_of_word(word_, folding_, locale_, max_respelled_length / word_.size());
  if (spellings) std::move(spellings->begin(), spellings->end(), std::back_inserter(found_));
  return spellings.has_value();
}

}  // namespace bsgrep::syntax
