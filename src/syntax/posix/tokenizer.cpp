#include "syntax/posix/tokenizer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/posix/bracket.hpp"
#include "syntax/posix/escapes.hpp"
#include "syntax/posix/groups.hpp"
#include "syntax/posix/interval.hpp"
#include "syntax/posix/warnings.hpp"

namespace bsgrep::syntax {
namespace {

using TokenKind = Token::Kind;
using unicode::Char;
using unicode::CharClass;

constexpr std::size_t usual_length = 256;

constexpr std::array<std::pair<std::string_view, Assertion>, 6> escaped_assertions{{
    {"\\<", word_start},
    {"\\>", word_end},
    {"\\b", word_boundary},
    {"\\B", no_word_boundary},
    {"\\`", line_start},
    {"\\'", line_end},
}};

Token character(Char c) { return {.kind = TokenKind::character, .character = c}; }
Token assertion(Assertion condition) {
  return {.kind = TokenKind::assertion, .assertion = condition};
}
Token set(SetExpression expression) {
  return {.kind = TokenKind::set, .set = std::move(expression)};
}

class Tokenizer {
 public:
  explicit Tokenizer(Cursor pattern) : cursor_(pattern), options_(pattern.options()) {}

  Tokenized run() && {
    found_.tokens.reserve(std::min(cursor_.rest().size(), usual_length));
    while (!cursor_.at_end()) {
      const Cursor start = cursor_;
      Token token = sees_ordinary() ? take_character() : take_token();
      token.text = cursor_.since(start);
      if (options_.syntax != Syntax::fixed) review(token);
      found_.tokens.push_back(std::move(token));
    }
    if (!danglers_.empty()) cursor_.fail(faults::nothing_to_repeat, danglers_.front());
    if (groups_.depth() > 0) {
      cursor_.fail(is_basic() ? faults::unmatched_basic_open : faults::unmatched_open,
                   groups_.innermost_opening());
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool is_basic() const { return options_.syntax == Syntax::basic; }
  [[nodiscard]] bool is_modern() const { return options_.escapes == Escapes::modern; }
  [[nodiscard]] bool follows(TokenKind kind) const {
    return !found_.tokens.empty() && found_.tokens.back().kind == kind;
  }

  /// Spares most characters the search for an operator.
  [[nodiscard]] bool sees_ordinary() const {
    const auto byte = static_cast<std::uint8_t>(cursor_.rest().front());
    const bool is_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    return is_letter || is_digit(byte) || byte >= 0x80 || options_.syntax == Syntax::fixed;
  }

  /// Basic syntax writes most operators with a backslash, and extended syntax without.
  [[nodiscard]] std::string_view spelled(std::string_view escaped) const {
    return is_basic() ? escaped : escaped.substr(1);
  }

  Token take_token() {
    if (auto token = take_structure()) return std::move(*token);
    if (auto bounds = take_repeat()) return {.kind = TokenKind::repeat, .bounds = *bounds};
    if (auto condition = take_assertion()) return assertion(*condition);
    if (cursor_.take(".")) return set({.negated = true});
    if (cursor_.sees("[")) return set(take_bracket(cursor_));
    return cursor_.sees("\\") ? take_escape() : take_character();
  }

  Token take_character() { return character(cursor_.take_character()); }

  std::optional<Token> take_structure() {
    if (is_modern() && !is_basic() && cursor_.sees("(?")) return take_perl_group();
    if (cursor_.take(spelled("\\("))) return Token{TokenKind::open};
    if (cursor_.take(spelled("\\|"))) return Token{TokenKind::alternate};
    if (groups_.depth() > 0 && cursor_.take(spelled("\\)"))) return Token{TokenKind::close};
    if (is_basic() && cursor_.sees("\\)")) {
      cursor_.fail(faults::unmatched_basic_close, cursor_.take_bytes(2));
    }
    if (options_.set_operators == SetOperators::off) return std::nullopt;
    if (cursor_.take("&")) return Token{TokenKind::intersect};
    if (cursor_.take("~")) return Token{TokenKind::complement};
    return std::nullopt;
  }

  Token take_perl_group() {
    if (cursor_.take("(?:")) return {TokenKind::open_unnumbered};
    for (const std::string_view opening : {"(?=", "(?!", "(?<=", "(?<!"}) {
      if (cursor_.sees(opening)) {
        cursor_.fail(faults::look_around, cursor_.take_bytes(opening.size()));
      }
    }
    cursor_.fail(faults::perl_group, cursor_.take_bytes(2));
  }

  /// In basic syntax, an operator with nothing before it is a character. After a word edge it is
  /// one to the C library too, and in UTF-8 GNU grep leaves word edges to that.
  [[nodiscard]] bool may_repeat() const {
    if (!is_basic()) return true;
    if (only_assertions_) return false;
    return options_.locale.encoding() != unicode::Encoding::utf8 ||
           !found_.tokens.back().assertion.concerns_words();
  }

  std::optional<Bounds> take_repeat() {
    if (!may_repeat()) {
      // The DFA still refuses a malformed count.
      if (Cursor ahead = cursor_; !only_assertions_ && ahead.sees("\\{")) {
        take_interval(ahead, Operand::present);
      }
      return std::nullopt;
    }
    if (cursor_.take("*")) return Bounds{0, Bounds::unlimited};
    if (cursor_.take(spelled("\\+"))) return Bounds{1, Bounds::unlimited};
    if (cursor_.take(spelled("\\?"))) return Bounds{0, 1};
    if (cursor_.sees(spelled("\\{"))) {
      return take_interval(cursor_, is_basic() ? Operand::present : operand_);
    }
    return std::nullopt;
  }

  std::optional<Assertion> take_assertion() {
    const bool may_start = !is_basic() || found_.tokens.empty() || follows(TokenKind::open) ||
                           follows(TokenKind::alternate) || follows(TokenKind::intersect);
    if (may_start && cursor_.take("^")) return line_start;
    const bool may_end = !is_basic() || cursor_.rest() == "$" || cursor_.sees("$\\)") ||
                         cursor_.sees("$\\|") ||
                         (options_.set_operators == SetOperators::on && cursor_.sees("$&"));
    if (may_end && cursor_.take("$")) return line_end;
    if (!cursor_.sees("\\")) return std::nullopt;
    for (const auto& [text, condition] : escaped_assertions) {
      if (cursor_.take(text)) return condition;
    }
    return std::nullopt;
  }

  Token take_escape() {
    if (const std::optional<SetItem> item = take_modern_escape(cursor_)) {
      const bool is_character = item->kind == SetItem::Kind::codes;
      return is_character ? character(item->range.first) : set({.items = {*item}});
    }
    const Cursor start = cursor_;
    cursor_.take("\\");
    if (cursor_.at_end()) cursor_.fail(faults::trailing_backslash, cursor_.since(start));
    const Char c = cursor_.take_character();
    if (c == 'w' || c == 'W') {
      return set({c == 'W', {{.kind = SetItem::Kind::word}}});
    }
    if (c == 's' || c == 'S') return set({c == 'S', {SetItem::of(CharClass::space)}});
    if (c >= '1' && c <= '9') {
      if (!groups_.can_refer_to(c - '0')) {
        cursor_.fail(faults::bad_back_reference, cursor_.since(start));
      }
      return {.kind = TokenKind::back_reference, .group = static_cast<std::uint8_t>(c - '0')};
    }
    Token escaped = character(c);
    escaped.text = cursor_.since(start);
    if (!may_be_escaped(c)) found_.warnings.push_back(stray_backslash_warning(cursor_, escaped));
    return escaped;
  }

  [[nodiscard]] bool may_be_escaped(Char c) const {
    if (c >= 0x80) return false;
    if (is_modern()) return !unicode::is_alphanumeric(c);
    if (options_.set_operators == SetOperators::on && (c == '&' || c == '~')) return true;
    const bool at_basic_start = is_basic() && only_assertions_;
    const std::string_view special = at_basic_start ? "$*.[\\]^}" : "$*.[\\]^}{()+?|";
    return special.find(static_cast<char>(c)) != std::string_view::npos;
  }

  /// Judges a token by its neighbours, and notes what the next will need to know.
  void review(const Token& token) {
    groups_.follow(token);
    if (groups_.depth() > max_height) cursor_.fail(faults::too_deep, token.text);
    switch (token.kind) {
      case TokenKind::repeat: review_repeat(token); return;
      case TokenKind::assertion:
        if (is_modern()) warn(named_boundary_warning(cursor_, token));
        operand_ = Operand::absent;
        return;
      case TokenKind::character:
        if (token.text == ")" && !danglers_.empty()) danglers_.pop_back();
        // GNU grep first reads even a brace that opens no interval as an operator.
        if (is_basic() || token.text != "{") break;
        review_dangling_operator(token);
        only_assertions_ = false;
        return;
      case TokenKind::set:
        if (token.text.starts_with('[')) review_bracket(token);
        break;
      case TokenKind::back_reference:
      case TokenKind::close: break;
      default:
        operand_ = Operand::absent;
        only_assertions_ = true;
        return;
    }
    operand_ = Operand::present;
    only_assertions_ = false;
  }

  void review_bracket(const Token& token) {
    if (!found_.lesser_fault && is_bare_class(token.text, token.set)) {
      found_.lesser_fault = cursor_.describe(faults::class_outside_brackets, token.text);
    }
    if (is_modern()) warn(escape_in_brackets_warning(cursor_, token.text));
  }

  void warn(std::optional<Diagnostic> warning) {
    if (warning) found_.warnings.push_back(std::move(*warning));
  }

  void review_repeat(const Token& token) {
    if (is_modern() && token.text == "?" && follows(TokenKind::repeat)) {
      cursor_.fail(faults::lazy_repeat, token.text);
    }
    if (only_assertions_) found_.warnings.push_back(leading_repeat_warning(cursor_, token));
    if (token.text.ends_with('}')) {
      operand_ = Operand::present;
      only_assertions_ = false;
    }
    review_dangling_operator(token);
  }

  /// GNU grep checks a pattern as if a `)` after an operator with no operand closed nothing. So
  /// `(+)` is refused, unless a spare `)` follows, or a fault that it meets first.
  void review_dangling_operator(const Token& token) {
    if (!is_basic() && operand_ == Operand::absent && cursor_.sees(")")) {
      danglers_.push_back(token.text);
    }
  }

  Cursor cursor_;
  const Options& options_;
  Tokenized found_;
  Groups groups_;
  /// Operators with no operand before a `)`, each until a spare `)` makes up for it.
  std::vector<std::string_view> danglers_;
  Operand operand_ = Operand::absent;
  /// Whether this alternative has had nothing else so far.
  bool only_assertions_ = true;
};

}  // namespace

Tokenized tokenize(Cursor pattern) { return Tokenizer(pattern).run(); }

}  // namespace bsgrep::syntax
