#include "syntax/ripgrep/grammar.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "syntax/ripgrep/classes.hpp"
#include "syntax/ripgrep/escapes.hpp"
#include "unicode/dialects/ripgrep.hpp"

namespace bsgrep::syntax::ripgrep {
namespace {

using unicode::Char;
using unicode::CharSet;

constexpr std::string_view nothing_to_repeat = "repetition operator missing expression";
constexpr std::string_view look_around =
    "look-around, including look-ahead and look-behind, is not supported\n\n"
    "Consider enabling PCRE2 with the --pcre2 flag, which can handle backreferences\n"
    "and look-around.";

bool Flags::*flag_named(Char letter) {
  switch (letter) {
    case 'i': return &Flags::ignore_case;
    case 'm': return &Flags::multi_line;
    case 's': return &Flags::dot_all;
    case 'U': return &Flags::swap_greed;
    case 'u': return &Flags::unicode;
    case 'R': return &Flags::crlf;
    case 'x': return &Flags::verbose;
    default: return nullptr;
  }
}

/// Takes the `i-x` of `(?i-x)` or `(?i-x:`, and sets it.
void take_flags(Reader& reader) {
  std::map<Char, Extract> seen;
  Char letter = 0;
  while (!reader.sees(':') && !reader.sees(')')) {
    const Extract place = reader.next_character();
    letter = reader.take();
    if (letter != '-' && flag_named(letter) == nullptr) throw Refusal{"unrecognized flag", place};
    if (!seen.emplace(letter, place).second) {
      throw Refusal{letter == '-' ? "flag negation operator repeated" : "duplicate flag", place,
                    seen[letter]};
    }
    if (letter != '-') reader.flags.*flag_named(letter) = !seen.contains('-');
  }
  if (letter == '-') throw Refusal{"dangling flag negation operator", seen['-']};
}

bool may_be_in_name(Char c, bool is_first) {
  if (c < 0x80) {
    const bool is_letter = c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    return is_letter || (!is_first && ((c >= '0' && c <= '9') || c == '.' || c == '[' || c == ']'));
  }
  const auto has = [c](const char* name) {
    return unicode::ripgrep::find_property(name).value().contains(c);
  };
  return has("Alphabetic") || (!is_first && has("Number"));
}

std::uint32_t take_count(Reader& reader) {
  reader.skip_blanks();
  const std::size_t start = reader.offset();
  constexpr std::uint64_t too_large = std::uint64_t{1} << 32;
  std::uint64_t count = 0;
  while (reader.peek() >= '0' && reader.peek() <= '9') {
    count = std::min(count * 10 + (reader.take_and_skip() - '0'), too_large);
  }
  const Extract digits = reader.since(start);
  if (digits.end == start) throw Refusal{"repetition quantifier expects a valid decimal", digits};
  if (count == too_large) throw Refusal{"decimal literal invalid", digits};
  reader.skip_blanks();
  reader.skip_ignored();
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, Bounds::unlimited - 1));
}

/// Takes `*`, `+`, `?` or a count in braces, and the `?` that makes it lazy.
ast::Repeat take_repeat(Reader& reader) {
  const std::size_t start = reader.offset();
  const Char sign = reader.take();
  Bounds bounds{sign == '+' ? 1U : 0U, sign == '?' ? 1U : Bounds::unlimited};
  if (sign == '{') {
    reader.skip_ignored();
    bounds.min = bounds.max = take_count(reader);
    if (reader.take(",")) {
      reader.skip_ignored();
      bounds.max = reader.sees('}') ? Bounds::unlimited : take_count(reader);
    }
    if (!reader.take("}")) throw Refusal{"unclosed counted repetition", reader.since(start)};
    reader.skip_ignored();
  }
  const bool is_lazy = reader.take("?") != reader.flags.swap_greed;
  if (bounds.min > bounds.max) {
    throw Refusal{"invalid repetition count range, the start must be <= the end",
                  reader.since(start)};
  }
  return {bounds, is_lazy ? ast::Greed::lazy : ast::Greed::greedy};
}

ast::Set set_of(Members members) {
  return {.members = {.items = {{.kind = SetItem::Kind::as_is, .members = std::move(members)}}}};
}

ast::Set dot(Flags flags) {
  CharSet endings;
  if (!flags.dot_all) endings = flags.crlf ? CharSet('\n') | CharSet('\r') : CharSet('\n');
  return set_of(std::make_shared<CharSet>(everything(flags) - endings));
}

ast::Anchor line_anchor(Assertion assertion, Flags flags) {
  if (!flags.multi_line) return {assertion, Edge::text};
  return {assertion, flags.crlf ? Edge::crlf : Edge::newline};
}

/// Recursive descent: a choice of sequences of repeated atoms, of which a group holds a choice.
class Grammar {
 public:
  Grammar(Reader& reader, std::size_t offset) : reader_(reader), offset_(offset) {}

  Ast read() {
    ast_.root = take_choice().node;
    if (!reader_.at_end()) throw Refusal{unopened, reader_.next_character()};
    if (reader_.deferred()) throw Refusal(*reader_.deferred());
    return std::move(ast_);
  }

  /// In `a)(b`, ripgrep lets the parentheses pair up with those of its wrapper, and finds `ab`.
  void refuse_early_closing() const {
    if (early_closing_) throw Refusal{unopened, *early_closing_};
  }

 private:
  static constexpr std::string_view unopened = "unopened group";

  struct Part {
    ast::Node node;
    std::size_t height = 0;
  };

  [[nodiscard]] ast::Place place_since(std::size_t start) const {
    const std::size_t begin = std::max(start, wrapper_opening.size());
    return {static_cast<std::uint32_t>(offset_ + begin - wrapper_opening.size()),
            static_cast<std::uint32_t>(reader_.offset() - begin)};
  }

  void raise(Part& part, std::size_t start) const {
    if (++part.height > max_nesting) throw Refusal{too_deep, reader_.since(start)};
  }

  /// Ends a sequence or a choice of `count` parts.
  Part finished(Part whole, std::size_t count, std::size_t start) const {
    if (count > 1) raise(whole, start);
    whole.node.place = place_since(start);
    return {std::move(whole.node).unwrapped(), whole.height};
  }

  Part take_choice() {
    const std::size_t start = reader_.offset();
    Part choice{{.what = ast::Choice{}}};
    do {
      Part next = take_sequence();
      choice.height = std::max(choice.height, next.height);
      choice.node.children.push_back(std::move(next.node));
    } while (reader_.take("|"));
    const std::size_t count = choice.node.children.size();
    return finished(std::move(choice), count, start);
  }

  Part take_sequence() {
    const std::size_t start = reader_.offset();
    Part sequence;
    std::size_t count = 0;
    reader_.skip_ignored();
    for (; !reader_.at_end() && !reader_.sees('|') && !reader_.sees(')'); ++count) {
      if (std::optional<Part> next = take_repeated()) {
        sequence.height = std::max(sequence.height, next->height);
        sequence.node.append(std::move(next->node));
      }
    }
    return finished(std::move(sequence), count, start);
  }

  [[nodiscard]] bool sees_repeat() const {
    return reader_.sees('*') || reader_.sees('+') || reader_.sees('?') || reader_.sees('{');
  }

  /// Nothing for a group that only sets flags.
  std::optional<Part> take_repeated() {
    const std::size_t start = reader_.offset();
    if (sees_repeat()) throw Refusal{nothing_to_repeat, {start, start}};
    std::optional<Part> part = reader_.sees('(') ? take_group() : Part{take_leaf()};
    for (reader_.skip_ignored(); part && sees_repeat(); reader_.skip_ignored()) {
      const ast::Repeat repeat = take_repeat(reader_);
      part->node.wrap(repeat, place_since(start));
      raise(*part, start);
    }
    return part;
  }

  ast::Node take_leaf() {
    const std::size_t start = reader_.offset();
    const Flags flags = reader_.flags;
    ast::Node leaf;
    if (reader_.sees('[')) {
      leaf.what = set_of(std::make_shared<CharSet>(take_class(reader_)));
    } else if (reader_.take(".")) {
      leaf.what = dot(flags);
    } else if (reader_.sees('^') || reader_.sees('$')) {
      leaf.what = line_anchor(reader_.take() == '^' ? line_start : line_end, flags);
    } else if (const Item item = take_item(reader_); const auto* c = std::get_if<Literal>(&item)) {
      leaf.what = ast::Text{{*c}, folding_under(flags)};
    } else if (const auto* const members = std::get_if<Members>(&item)) {
      leaf.what = set_of(*members);
    } else {
      leaf.what = std::get<ast::Anchor>(item);
    }
    leaf.place = place_since(start);
    return leaf;
  }

  std::optional<Part> take_group() {
    const Extract opening = reader_.next_character();
    const Flags outer = reader_.flags;
    reader_.take_and_skip();
    for (const std::string_view sign : {"?=", "?!", "?<=", "?<!"}) {
      if (reader_.take(sign)) throw Refusal{look_around, reader_.since(opening.begin)};
    }
    const std::size_t inside = reader_.offset();
    const bool is_named = reader_.take("?P<") || reader_.take("?<");
    std::optional<GroupId> id;
    if (is_named || !reader_.take("?")) {
      id = static_cast<GroupId>(++ast_.group_count);
      if (is_named) take_name(*id);
    } else {
      if (reader_.sees(')')) throw Refusal{nothing_to_repeat, {inside, inside}};
      take_flags(reader_);
      if (reader_.take() == ')') return std::nullopt;
    }
    Part body = take_body(opening);
    reader_.flags = outer;
    if (id) body.node.wrap(ast::Group{*id}, place_since(opening.begin));
    raise(body, opening.begin);
    return body;
  }

  Part take_body(Extract opening) {
    if (++depth_ > max_nesting) throw Refusal{too_deep, opening};
    Part body = take_choice();
    const Extract closing = reader_.next_character();
    if (!reader_.take(")")) throw Refusal{"unclosed group", opening};
    if (--depth_ == 0 && !reader_.at_end() && !early_closing_) early_closing_ = closing;
    return body;
  }

  void take_name(GroupId id) {
    const std::size_t start = reader_.offset();
    std::string name;
    while (!reader_.sees('>')) {
      if (!may_be_in_name(reader_.peek(), name.empty())) {
        throw Refusal{"invalid capture group character", reader_.next_character()};
      }
      unicode::append_encoded(name, reader_.take());
    }
    const Extract place = reader_.since(start);
    reader_.take();
    if (name.empty()) throw Refusal{"empty capture group name", place};
    const auto [earlier, is_new] = name_places_.emplace(name, place);
    if (!is_new) throw Refusal{"duplicate capture group name", place, earlier->second};
    ast_.names.push_back({std::move(name), id});
  }

  Reader& reader_;
  std::size_t offset_;
  Ast ast_{.dialect = Dialect::ripgrep};
  std::size_t depth_ = 0;
  std::optional<Extract> early_closing_;
  std::map<std::string, Extract> name_places_;
};

}  // namespace

Ast read_wrapped(Reader& reader, std::size_t offset) {
  Grammar grammar(reader, offset);
  Ast ast = grammar.read();
  grammar.refuse_early_closing();
  return ast;
}

void read_joined(Reader& reader) { Grammar(reader, 0).read(); }

Folding folding_under(Flags flags) {
  if (!flags.ignore_case) return Folding::none;
  return flags.unicode ? Folding::locale : Folding::ascii;
}

}  // namespace bsgrep::syntax::ripgrep
