#include "syntax/posix_form.hpp"

#include <utility>
#include <vector>

#include "syntax/atoms.hpp"

namespace bsgrep::syntax {
namespace {

using TokenKind = Token::Kind;
using unicode::Char;
using unicode::CharRange;
using unicode::CharSet;

bool is_one_of(Char c, std::u32string_view list) { return list.find(c) != list.npos; }

std::string_view text_of(Assertion assertion) {
  if (assertion == line_start) return "\\`";
  if (assertion == line_end) return "\\'";
  if (assertion == word_start) return "\\<";
  if (assertion == word_end) return "\\>";
  return assertion == word_boundary ? "\\b" : "\\B";
}

class Writer {
 public:
  explicit Writer(const Cursor& list) : list_(list), options_(list.options()) {}

  std::string run(std::span<const Token> tokens) && {
    for (const Token& token : tokens) write(token);
    return std::move(text_);
  }

 private:
  /// Where the piece begins that a repeat would apply to.
  struct Piece {
    TokenKind kind = TokenKind::open;
    std::size_t offset = 0;
  };

  void write(const Token& token) {
    if (token.kind == TokenKind::repeat) return write_repeat(token.bounds);
    last_ = {token.kind, text_.size()};
    switch (token.kind) {
      case TokenKind::character:
      case TokenKind::set: return write_atom(token);
      case TokenKind::assertion: text_ += text_of(token.assertion); return;
      case TokenKind::back_reference: return write_back_reference(token);
      case TokenKind::open: numbers_.push_back(group_count_ + 1); [[fallthrough]];
      case TokenKind::open_unnumbered: return open_group();
      case TokenKind::close: text_ += ')'; return;
      case TokenKind::alternate: text_ += '|'; return;
      default: list_.fail(faults::irregular_set_operator, token.text);
    }
  }

  void open_group() {
    ++group_count_;
    text_ += '(';
  }

  void write_back_reference(const Token& token) {
    const std::size_t number = numbers_[token.group - 1];
    if (number > max_group) list_.fail(faults::distant_back_reference, token.text);
    text_ += '\\' + std::to_string(number);
  }

  void write_repeat(Bounds bounds) {
    if (last_.kind == TokenKind::assertion && bounds.min == 0) text_.resize(last_.offset);
    if (last_.kind == TokenKind::assertion || last_.kind == TokenKind::open ||
        last_.kind == TokenKind::open_unnumbered || last_.kind == TokenKind::alternate) {
      return;
    }
    const bool is_unlimited = bounds.max == Bounds::unlimited;
    text_ += '{' + std::to_string(bounds.min) + ',';
    text_ += (is_unlimited ? "" : std::to_string(bounds.max)) + '}';
  }

  void write_atom(const Token& token) {
    const std::vector<Spelling> spellings = spellings_of(token, options_);
    if (spellings.size() > 1) open_group();
    if (token.kind == TokenKind::character) {
      write_literal(token.character);
    } else {
      write_set(token.set, spellings[0][0]);
    }
    for (const Spelling& spelling : std::span(spellings).subspan(1)) {
      text_ += '|';
      for (const CharSet& set : spelling) write_set({}, set);
    }
    if (spellings.size() > 1) text_ += ')';
  }

  void write_literal(Char c) {
    if (is_one_of(c, U"\\^$.[|()*+?{")) text_ += '\\';
    unicode::append_encoded(text_, c, options_.locale.encoding());
  }

  /// Classes go by name and the rest is listed, since the C library's ranges are not always ours.
  void write_set(const SetExpression& set, const CharSet& members) {
    const CharSet all = options_.locale.characters();
    if (members == all) {
      text_ += '.';
      return;
    }
    if (members.empty()) {
      open_group();
      text_ += R"(\b\B))";
      return;
    }
    CharSet rest = set.negated ? all - members : members;
    text_ += set.negated ? "[^" : "[";
    for (const SetItem& item : set.items) {
      if (item.kind != SetItem::Kind::named_class) continue;
      text_ += std::string("[:") + unicode::name_of(item.named) + ":]";
      rest = rest - members_of(item, options_);
    }
    for (const CharRange range : rest.ranges()) {
      for (Char c = range.first; c <= range.last; ++c) write_member(c);
    }
    text_ += ']';
  }

  void write_member(Char c) {
    const bool is_special = is_one_of(c, U"[]^-");
    if (is_special) text_ += "[.";
    unicode::append_encoded(text_, c, options_.locale.encoding());
    if (is_special) text_ += ".]";
  }

  const Cursor& list_;
  const Options& options_;
  std::string text_;
  Piece last_;
  std::size_t group_count_ = 0;
  /// What each of the pattern's groups is called here, where every group has a number.
  std::vector<std::size_t> numbers_;
};

}  // namespace

std::string posix_form(std::span<const Token> tokens, const Cursor& list) {
  return Writer(list).run(tokens);
}

}  // namespace bsgrep::syntax
