#include "syntax/posix/parser.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "syntax/posix/tokenizer.hpp"

namespace bsgrep::syntax {
namespace {

/// Recursive descent over the tokens, whose depth the tokenizer has bounded.
class PosixParser {
 public:
  PosixParser(const Cursor& pattern, Frame frame, std::span<Token> tokens)
      : pattern_(pattern), options_(pattern.options()), frame_(frame), rest_(tokens) {}

  ast::Node parse() { return within_height(alternation()).node; }
  [[nodiscard]] std::size_t group_count() const { return group_count_; }

 private:
  using TokenKind = Token::Kind;

  /// A node, and the levels of operators in it.
  struct Part {
    ast::Node node;
    std::uint32_t height = 0;

    void add(Part child) {
      height = std::max(height, child.height);
      node.children.push_back(std::move(child.node));
    }
    Part finished() && {
      const std::uint32_t own = node.children.size() > 1 ? 1 : 0;
      return {std::move(node).unwrapped(), height + own};
    }
  };

  [[nodiscard]] bool sees(TokenKind kind) const {
    return !rest_.empty() && rest_.front().kind == kind;
  }

  [[nodiscard]] bool sees_end_of_sequence() const {
    return rest_.empty() || sees(TokenKind::close) || sees(TokenKind::alternate) ||
           sees(TokenKind::intersect);
  }

  Token& advance() {
    Token& token = rest_.front();
    rest_ = rest_.subspan(1);
    last_text_ = token.text;
    return token;
  }

  bool take(TokenKind kind) {
    if (!sees(kind)) return false;
    advance();
    return true;
  }

  Part alternation() {
    Part whole{{ast::Choice{}}};
    do {
      whole.add(intersection());
    } while (take(TokenKind::alternate));
    return std::move(whole).finished();
  }

  Part intersection() {
    Part whole{{ast::Intersection{}}};
    do {
      whole.add(sequence());
    } while (take(TokenKind::intersect));
    return std::move(whole).finished();
  }

  Part sequence() {
    Part whole;
    while (!sees_end_of_sequence()) {
      const bool has_nothing_to_repeat = take(TokenKind::repeat);
      if (has_nothing_to_repeat) continue;
      Part part = repetition();
      whole.height = std::max(whole.height, part.height);
      whole.node.append(std::move(part.node));
    }
    return std::move(whole).finished();
  }

  Part repetition() {
    Part part = complement();
    while (sees(TokenKind::repeat)) apply(ast::Repeat{advance().bounds}, part);
    return part;
  }

  Part complement() {
    std::size_t count = 0;
    while (take(TokenKind::complement)) ++count;
    if (sees_end_of_sequence() || sees(TokenKind::repeat)) {
      pattern_.fail(faults::nothing_to_complement, last_text_);
    }
    Part part = atom();
    for (; count > 0; --count) apply(ast::Complement{}, part);
    return part;
  }

  template <class Operator>
  void apply(Operator operation, Part& part) {
    if (++part.height >= max_height) pattern_.fail(faults::too_deep, last_text_);
    part.node.wrap(operation, pattern_.place_of(last_text_));
  }

  Part atom() {
    Token& token = advance();
    if (token.kind == TokenKind::open || token.kind == TokenKind::open_unnumbered) {
      return group(token);
    }
    return {{.what = leaf(token), .place = pattern_.place_of(token.text)}};
  }

  Part group(const Token& opening) {
    const bool captures = opening.kind == TokenKind::open;
    const auto id = static_cast<GroupId>(captures ? ++group_count_ : 0);
    Part part = within_height(alternation());
    take(TokenKind::close);
    if (captures) part.node.wrap(ast::Group{id}, pattern_.place_of(opening.text));
    return part;
  }

  ast::Construct leaf(Token& token) const {
    const Folding folding = options_.letter_case == Case::ignore ? Folding::locale : Folding::none;
    const Accents accents = options_.joins_accents() ? Accents::either_spelling : Accents::as_typed;
    switch (token.kind) {
      case TokenKind::assertion: return ast::Anchor{token.assertion};
      case TokenKind::back_reference: return ast::BackReference{GroupId{token.group}, folding};
      case TokenKind::set:
        if (token.text == "." && frame_.reach == Reach::text && options_.dot == Dot::but_newline) {
          token.set.items.push_back(
              SetItem::character(static_cast<unicode::Char>(frame_.terminator)));
        }
        return ast::Set{std::move(token.set), folding, accents};
      default: break;
    }
    // A character that is given by its code means just that code.
    return ast::Text{
        {token.character}, folding, token.text.starts_with("\\x") ? Accents::as_typed : accents};
  }

  [[nodiscard]] Part within_height(Part part) const {
    if (part.height >= max_height) pattern_.fail(faults::too_deep, last_text_);
    return part;
  }

  const Cursor& pattern_;
  const Options& options_;
  Frame frame_;
  std::span<Token> rest_;
  std::string_view last_text_;
  std::size_t group_count_ = 0;
};

Dialect posix_dialect(Syntax syntax) {
  if (syntax == Syntax::fixed) return Dialect::fixed;
  return syntax == Syntax::basic ? Dialect::basic : Dialect::extended;
}

}  // namespace

Ast parse_posix(Cursor pattern, Frame frame) {
  Tokenized tokenized = tokenize(pattern);
  PosixParser parser(pattern, frame, tokenized.tokens);
  Ast ast{.dialect = posix_dialect(pattern.options().syntax), .root = parser.parse()};
  ast.group_count = parser.group_count();
  ast.warnings = std::move(tokenized.warnings);
  if (tokenized.lesser_fault) ast.lesser_faults.push_back(std::move(*tokenized.lesser_fault));
  return ast;
}

}  // namespace bsgrep::syntax
