#include "syntax/perl/atoms.hpp"

#include <optional>
#include <utility>

#include "syntax/perl/characters.hpp"

namespace bsgrep::syntax::perl {
namespace {

class AtomReader {
 public:
  AtomReader(Reader& reader, Groups& groups, Frame frame)
      : reader_(reader), cursor_(reader.cursor), groups_(groups), frame_(frame) {}

  ast::Node read() {
    if (reader_.quoting) return typed_character();
    if (cursor_.take("\\")) return escape();
    if (cursor_.take("[")) return set(take_bracket(reader_));
    if (cursor_.take(".")) return reader_.flags.dot_all ? set({.negated = true}) : but_newline();
    if (cursor_.take("^")) return line_anchor(line_start);
    if (cursor_.take("$")) return line_anchor(line_end);
    return typed_character();
  }

 private:
  ast::Node typed_character() { return text(reader_.take_character(), reader_.accents()); }

  ast::Node text(unicode::Char c, Accents accents) {
    review_case();
    return {ast::Text{{c}, reader_.folding(), accents}};
  }

  ast::Node set(SetExpression members) {
    review_case();
    return {ast::Set{std::move(members), reader_.folding(), reader_.accents()}};
  }

  /// In Turkish, PCRE2 takes the case of i from one table outside brackets and another inside.
  void review_case() {
    if (reader_.flags.caseless && !reader_.is_friendly() &&
        reader_.locale().fold('i') != reader_.locale().fold('I')) {
      reader_.doubt();
    }
  }

  static ast::Node but_newline() { return {ast::Set{{true, {SetItem::character('\n')}}}}; }

  [[nodiscard]] bool sees_newlines() const {
    return frame_.reach == Reach::text || frame_.terminator != '\n';
  }

  [[nodiscard]] ast::Node line_anchor(Assertion assertion) const {
    if (!reader_.flags.multiline) return {ast::Anchor{assertion, Edge::text}};
    return {ast::Anchor{assertion, frame_.terminator == '\n' ? Edge::line : Edge::newline}};
  }

  ast::Node escape() {
    if (std::optional<ast::Node> anchor = word_anchor()) return std::move(*anchor);
    if (std::optional<ast::Node> node = numbered_reference()) return std::move(*node);
    if (std::optional<SetItem> named = take_escaped_class(reader_)) {
      return set({.items = {std::move(*named)}});
    }
    if (const std::optional<unicode::Char> c = take_escaped_character(reader_)) {
      return text(*c, *c < 0x80 ? reader_.accents() : Accents::as_typed);
    }
    if (std::optional<ast::Node> node = perl_escape(cursor_.take_bytes(1))) {
      reader_.beyond_posix = true;
      return std::move(*node);
    }
    reader_.doubt();
    return {};
  }

  std::optional<ast::Node> word_anchor() {
    if (cursor_.take("b")) return {{ast::Anchor{word_boundary}}};
    if (cursor_.take("B")) return {{ast::Anchor{no_word_boundary}}};
    if (!reader_.is_friendly()) return std::nullopt;
    if (cursor_.take("<")) return {{ast::Anchor{word_start}}};
    if (cursor_.take(">")) return {{ast::Anchor{word_end}}};
    return std::nullopt;
  }

  /// `\12` is an octal code unless that many groups have opened.
  std::optional<ast::Node> numbered_reference() {
    const char first = reader_.peek();
    if (first < '1' || first > '9') return std::nullopt;
    const Cursor start = cursor_;
    const std::uint32_t number = reader_.take_number().value_or(0);
    if (number < 10 || first >= '8' || number <= groups_.opened()) {
      return {{groups_.refer_to(number)}};
    }
    cursor_ = start;
    return std::nullopt;
  }

  std::optional<ast::Node> perl_escape(std::string_view letter) {
    switch (letter.empty() ? '\0' : letter[0]) {
      case 'A': return {{ast::Anchor{line_start, Edge::text}}};
      case 'z': return {{ast::Anchor{line_end, Edge::text}}};
      case 'Z': return end_or_final_newline();
      case 'K': return {{ast::Keep{}}};
      case 'G': return {{ast::Opaque{{0, 0}}}};
      case 'X': return {{ast::Opaque{{1, Bounds::unlimited}}}};
      case 'R': return line_break();
      case 'N':
        if (cursor_.sees("{") && !is_digit(static_cast<unicode::Char>(reader_.peek(1)))) {
          reader_.doubt();
        }
        return but_newline();
      case 'g': return general_reference();
      case 'k': return named_reference();
      default: return std::nullopt;
    }
  }

  [[nodiscard]] ast::Node end_or_final_newline() const {
    ast::Node end{ast::Anchor{line_end, Edge::text}};
    if (!sees_newlines()) return end;
    ast::Node rest{ast::Text{U"\n"}};
    rest.wrap(ast::Repeat{{0, 1}}, {});
    rest.wrap(ast::Sequence{}, {});
    rest.append(std::move(end));
    rest.wrap(ast::LookAround{ast::LookAround::Direction::ahead}, {});
    return rest;
  }

  [[nodiscard]] ast::Node line_break() const {
    const auto codes = [](unicode::Char first, unicode::Char last) {
      return SetItem{.kind = SetItem::Kind::codes, .range = {first, last}};
    };
    ast::Node one{
        ast::Set{{.items = {codes('\n', '\r'), codes(0x85, 0x85), codes(0x2028, 0x2029)}}}};
    if (!sees_newlines()) return one;
    ast::Node either{ast::Text{U"\r\n"}};
    either.wrap(ast::Choice{}, {});
    either.children.push_back(std::move(one));
    either.wrap(ast::Atomic{}, {});
    return either;
  }

  /// `\g1`, `\g{-1}` and `\g{name}` refer back; `\g<1>` calls the group.
  std::optional<ast::Node> general_reference() {
    if (cursor_.sees("<") || cursor_.sees("'")) {
      reader_.take_through(cursor_.take_bytes(1) == "<" ? '>' : '\'');
      return {{ast::Opaque{}}};
    }
    const bool is_braced = cursor_.take("{");
    const bool is_relative = cursor_.take("-");
    const std::optional<std::uint32_t> number = reader_.take_number();
    if (!number) {
      if (!is_braced || is_relative) return std::nullopt;
      return {{groups_.refer_to(reader_.take_through('}'))}};
    }
    if (is_braced && !cursor_.take("}")) return std::nullopt;
    if (!is_relative) return {{groups_.refer_to(*number)}};
    if (*number == 0 || *number > groups_.opened()) return std::nullopt;
    return {{groups_.refer_to(groups_.opened() + 1 - *number)}};
  }

  std::optional<ast::Node> named_reference() {
    const std::size_t kind = std::string_view("<'{").find(reader_.peek());
    if (kind == std::string_view::npos) return std::nullopt;
    cursor_.take_bytes(1);
    return {{groups_.refer_to(reader_.take_through(">'}"[kind]))}};
  }

  Reader& reader_;
  Cursor& cursor_;
  Groups& groups_;
  Frame frame_;
};

}  // namespace

ast::Node take_atom(Reader& reader, Groups& groups, Frame frame) {
  return AtomReader(reader, groups, frame).read();
}

}  // namespace bsgrep::syntax::perl
