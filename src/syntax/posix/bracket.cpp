#include "syntax/posix/bracket.hpp"

#include <algorithm>
#include <optional>

#include "syntax/posix/escapes.hpp"

namespace bsgrep::syntax {
namespace {

using unicode::Char;

/// As the end of a range, a stray byte stands for the code point of its value.
Char as_range_end(Char c) { return unicode::is_stray_byte(c) ? c - unicode::stray_byte(0) : c; }

class BracketReader {
 public:
  explicit BracketReader(Cursor& cursor) : cursor_(cursor), opening_(cursor.take_bytes(1)) {}

  SetExpression read() {
    SetExpression set{.negated = cursor_.take("^")};
    if (cursor_.at_end()) cursor_.fail(faults::final_bracket, opening_);
    do {
      if (!set.items.empty() && sees_range_dash()) fail_at_dash();
      set.items.push_back(take_item());
    } while (!cursor_.take("]"));
    return set;
  }

 private:
  [[nodiscard]] bool sees_range_dash() const { return cursor_.sees("-") && !cursor_.sees("-]"); }

  [[noreturn]] void fail_at_dash() { cursor_.fail(faults::bad_range, cursor_.take_bytes(1)); }

  SetItem take_item() {
    const Cursor start = cursor_;
    SetItem first = take_element();
    if (first.kind != SetItem::Kind::codes || !sees_range_dash()) return first;
    cursor_.take("-");
    if (cursor_.sees("[:") || cursor_.sees("[=")) {
      take_name();
      cursor_.fail(faults::bad_range, cursor_.since(start));
    }
    const SetItem last = take_element();
    const std::string_view text = cursor_.since(start);
    if (last.kind != SetItem::Kind::codes) cursor_.fail(faults::bad_range, text);
    return make_range(as_range_end(first.range.first), as_range_end(last.range.first), text);
  }

  [[nodiscard]] SetItem make_range(Char first, Char last, std::string_view text) const {
    const Options& options = cursor_.options();
    // Whatever the locale sorts between two digits, such as ², is not meant; nor is its order
    // when the ends are given as codes.
    const bool by_code = (is_digit(first) && is_digit(last)) ||
                         (options.escapes == Escapes::modern && text.find("\\x") != text.npos);
    const auto place = [&](Char c) {
      if (by_code) return std::uint32_t{c};
      const bool folds = options.letter_case == Case::ignore;
      const auto rank = options.locale.rank(folds ? options.locale.fold(c) : c);
      if (!rank) cursor_.fail(faults::unranked_range_end, text);
      return *rank;
    };
    if (place(first) > place(last)) cursor_.fail(faults::reversed_range, text);
    return {.kind = by_code ? SetItem::Kind::codes : SetItem::Kind::range, .range = {first, last}};
  }

  SetItem take_element() {
    if (cursor_.at_end()) cursor_.fail(faults::unmatched_bracket, opening_);
    if (cursor_.sees("[:")) return take_class();
    if (cursor_.sees("[.")) return take_named_character(SetItem::Kind::codes);
    if (cursor_.sees("[=")) return take_named_character(SetItem::Kind::equivalents);
    if (cursor_.options().escapes == Escapes::modern && cursor_.take("\\\\")) {
      return SetItem::character('\\');
    }
    if (const std::optional<SetItem> escape = take_modern_escape(cursor_)) return *escape;
    return SetItem::character(cursor_.take_character());
  }

  /// Takes `[:name:]`, `[.name.]` or `[=name=]`.
  std::string_view take_name() {
    constexpr std::size_t longest_name = 31;
    const std::string_view opening = cursor_.take_bytes(2);
    const std::size_t length = cursor_.rest().find(std::string{opening[1], ']'});
    if (length > longest_name) cursor_.fail(faults::unmatched_bracket, opening);
    const std::string_view name = cursor_.take_bytes(length + 2).substr(0, length);
    // GNU grep looks for a range after a symbol before it looks the symbol up.
    if (opening == "[." && cursor_.at_end()) cursor_.fail(faults::unmatched_bracket, opening_);
    return name;
  }

  SetItem take_class() {
    const std::string_view name = take_name();
    const std::optional<unicode::CharClass> named = unicode::find_class(name);
    if (!named) cursor_.fail(faults::unknown_class, name);
    return SetItem::of(*named);
  }

  SetItem take_named_character(SetItem::Kind kind) {
    const std::string_view name = take_name();
    Cursor inside(name, name, cursor_.options());
    const Char c = name.empty() ? 0 : inside.take_character();
    if (name.empty() || !inside.at_end()) cursor_.fail(faults::unknown_collating_element, name);
    return {.kind = kind, .range = {c, c}};
  }

  Cursor& cursor_;
  std::string_view opening_;
};

}  // namespace

SetExpression take_bracket(Cursor& cursor) { return BracketReader(cursor).read(); }

bool is_bare_class(std::string_view text, const SetExpression& set) {
  const std::size_t opening = set.negated ? 2 : 1;
  const std::string_view inside = text.substr(opening, text.size() - opening - 1);
  const auto is_single = [](const SetItem& item) {
    return item.kind == SetItem::Kind::codes && item.range.first == item.range.last;
  };
  return inside.starts_with(':') && inside.ends_with(':') &&
         inside.find_first_not_of(':') != inside.npos && inside.find("[.") == inside.npos &&
         std::all_of(set.items.begin(), set.items.end(), is_single);
}

}  // namespace bsgrep::syntax
