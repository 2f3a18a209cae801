#include "syntax/perl/parser.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "syntax/perl/atoms.hpp"
#include "syntax/perl/groups.hpp"
#include "syntax/perl/reader.hpp"

namespace bsgrep::syntax {
namespace perl {
namespace {

// PCRE2's limits.
constexpr std::size_t deepest_nesting = 250;
constexpr std::uint32_t highest_count = 65535;

using Direction = ast::LookAround::Direction;

constexpr std::array<std::pair<std::string_view, ast::LookAround>, 4> look_arounds{{
    {"=", {Direction::ahead, false}},
    {"!", {Direction::ahead, true}},
    {"<=", {Direction::behind, false}},
    {"<!", {Direction::behind, true}},
}};

constexpr std::array<std::pair<char, bool Flags::*>, 7> flag_letters{{
    {'i', &Flags::caseless},
    {'m', &Flags::multiline},
    {'n', &Flags::no_auto_capture},
    {'s', &Flags::dot_all},
    {'x', &Flags::free_spacing},
    {'U', &Flags::ungreedy},
    {'J', &Flags::duplicate_names},
}};

/// These only cut a search short, so what they let match would match without them.
constexpr std::array<std::string_view, 7> pruning_verbs{"",     "COMMIT", "F",   "FAIL",
                                                        "MARK", "PRUNE",  "SKIP"};

bool is_unbounded(const ast::Node& node) {
  const auto* const repeat = node.as<ast::Repeat>();
  return node.as<ast::BackReference>() != nullptr ||
         (repeat != nullptr && repeat->bounds.max == Bounds::unlimited);
}

class Parser {
 public:
  Parser(Reader& reader, Frame frame) : reader_(reader), cursor_(reader.cursor), frame_(frame) {}

  Ast parse() && {
    if (!reader_.is_friendly() && cursor_.sees("(*UCP)") &&
        reader_.locale().encoding() == unicode::Encoding::utf8) {
      cursor_.take("(*UCP)");
      reader_.dialect = Dialect::unicode_perl;
    }
    Ast ast{.dialect = reader_.dialect, .root = choice(Numbering::onward)};
    ast.group_count = groups_.count();
    ast.names = std::move(groups_).finish();
    if (reader_.doubtful || !cursor_.at_end()) ast.root.wrap(ast::Opaque{}, {});
    return ast;
  }

 private:
  /// Whether each alternative numbers its groups from the same start.
  enum class Numbering : std::uint8_t { onward, reset };

  ast::Node choice(Numbering numbering) {
    const Cursor start = cursor_;
    ast::Node whole{ast::Choice{}};
    const std::size_t first = groups_.opened();
    std::size_t last = first;
    do {
      if (numbering == Numbering::reset) groups_.continue_after(first);
      whole.children.push_back(sequence());
      last = std::max(last, groups_.opened());
    } while (cursor_.take("|"));
    if (numbering == Numbering::reset) groups_.continue_after(last);
    whole.place = place_since(start);
    return std::move(whole).unwrapped();
  }

  ast::Node sequence() {
    ast::Node whole;
    for (skip(); !sees_end_of_sequence(); skip()) {
      // There is nothing for it to repeat, or it repeats a repeat.
      if (take_bounds()) {
        reader_.doubt();
      } else if (!take_flag_setting()) {
        whole.append(repetition());
      }
    }
    return std::move(whole).unwrapped();
  }

  [[nodiscard]] bool sees_end_of_sequence() const {
    return cursor_.at_end() || (!reader_.quoting && (cursor_.sees("|") || cursor_.sees(")")));
  }

  /// Takes comments, quote marks and, under (?x), white space.
  void skip() {
    for (reader_.take_quote_marks(); !reader_.quoting; reader_.take_quote_marks()) {
      if (cursor_.take("(?#")) {
        reader_.take_through(')');
        reader_.beyond_posix = true;
      } else if (!reader_.flags.free_spacing || !take_free_space()) {
        return;
      }
    }
  }

  bool take_free_space() {
    if (cursor_.take("#")) {
      cursor_.take_bytes(cursor_.rest().find('\n'));
      return true;
    }
    if (cursor_.at_end()) return false;
    const auto [c, length] = unicode::decode_first(cursor_.rest(), reader_.locale().encoding());
    constexpr std::u32string_view spaces = U" \t\n\v\f\r\x85\u200E\u200F\u2028\u2029";
    return spaces.find(c) != spaces.npos && !cursor_.take_bytes(length).empty();
  }

  ast::Node repetition() {
    const Cursor start = cursor_;
    const bool is_group = !reader_.quoting && cursor_.take("(");
    ast::Node node = is_group ? group() : take_atom(reader_, groups_, frame_);
    if (!is_group || node.as<ast::Atomic>() != nullptr) node.place = place_since(start);
    if (node.as<ast::Keep>() != nullptr && look_depth_ > 0) reader_.doubt();
    skip();
    const std::optional<Bounds> bounds = take_bounds();
    if (!bounds) return node;
    const bool is_anchor = node.as<ast::Anchor>() != nullptr || node.as<ast::Keep>() != nullptr;
    if (node.as<ast::LookAround>() != nullptr || (is_anchor && !is_group)) reader_.doubt();

    const bool is_possessive = cursor_.take("+");
    const bool is_marked = !is_possessive && cursor_.take("?");
    reader_.beyond_posix |= is_marked;
    const bool is_lazy = !is_possessive && is_marked != reader_.flags.ungreedy;
    node.wrap(ast::Repeat{*bounds, is_lazy ? ast::Greed::lazy : ast::Greed::greedy},
              place_since(start));
    if (is_possessive) node.wrap(ast::Atomic{}, place_since(start));
    return node;
  }

  [[nodiscard]] ast::Place place_since(const Cursor& start) const {
    return cursor_.place_of(cursor_.since(start));
  }

  std::optional<Bounds> take_bounds() {
    if (reader_.quoting) return std::nullopt;
    if (cursor_.take("*")) return Bounds{0, Bounds::unlimited};
    if (cursor_.take("+")) return Bounds{1, Bounds::unlimited};
    if (cursor_.take("?")) return Bounds{0, 1};
    const Cursor start = cursor_;
    if (!cursor_.take("{")) return std::nullopt;
    const std::optional<std::uint32_t> min = reader_.take_number();
    const std::optional<std::uint32_t> max = cursor_.take(",") ? reader_.take_number() : min;
    // To PCRE2 10.42, {,3} is plain text.
    if (!cursor_.take("}") || !(min || (max && reader_.is_friendly()))) {
      cursor_ = start;
      return std::nullopt;
    }
    const Bounds bounds{min.value_or(0), max.value_or(Bounds::unlimited)};
    if (bounds.min > bounds.max || max.value_or(bounds.min) > highest_count) reader_.doubt();
    return bounds;
  }

  /// Takes the likes of `(?i)`, which hold to the end of the group around them.
  bool take_flag_setting() {
    const Cursor start = cursor_;
    if (reader_.quoting || !cursor_.take("(?")) return false;
    const Flags flags = take_flags();
    if (!cursor_.take(")")) {
      cursor_ = start;
      return false;
    }
    reader_.flags = flags;
    reader_.beyond_posix = true;
    return true;
  }

  Flags take_flags() {
    Flags flags = reader_.flags;
    const bool resets = cursor_.take("^");
    if (resets) flags = {.ungreedy = flags.ungreedy, .duplicate_names = flags.duplicate_names};
    take_flag_letters(flags, true);
    if (!resets && cursor_.take("-")) take_flag_letters(flags, false);
    return flags;
  }

  void take_flag_letters(Flags& flags, bool value) {
    while (true) {
      const char letter = reader_.peek();
      const auto* const known = std::find_if(flag_letters.begin(), flag_letters.end(),
                                             [&](const auto& row) { return row.first == letter; });
      if (known == flag_letters.end()) return;
      cursor_.take_bytes(1);
      flags.*known->second = value;
      if (letter == 'x') flags.free_spacing_in_brackets = cursor_.take("x") && value;
    }
  }

  /// After the opening parenthesis.
  ast::Node group() {
    if (cursor_.take("*")) return verb();
    if (!cursor_.take("?")) return reader_.flags.no_auto_capture ? body() : capture(groups_.open());
    if (cursor_.take(":")) return body();
    reader_.beyond_posix = true;
    for (const auto& [mark, kind] : look_arounds) {
      if (cursor_.take(mark)) return look_around(kind);
    }
    if (cursor_.take("<") || cursor_.take("P<")) {
      return capture(groups_.open(reader_.take_through('>')));
    }
    if (cursor_.take("'")) return capture(groups_.open(reader_.take_through('\'')));
    if (cursor_.take("P=")) return {groups_.refer_to(reader_.take_through(')'))};
    if (cursor_.take(">")) return around_body(ast::Atomic{});
    if (cursor_.take("|")) return body(Numbering::reset);
    if (cursor_.take("(")) return condition();
    return group_with_flags();
  }

  ast::Node group_with_flags() {
    const Flags inside = take_flags();
    if (cursor_.take(":")) {
      const Flags outside = std::exchange(reader_.flags, inside);
      ast::Node node = body();
      reader_.flags = outside;
      return node;
    }
    // A call such as (?R), (?-1) or (?&name) may match anything. PCRE2 checks the rest.
    const std::string_view call = reader_.take_through(')');
    if (call.empty() || std::string_view("R&P+0123456789").find(call[0]) == call.npos) {
      reader_.doubt();
    }
    return {ast::Opaque{}};
  }

  ast::Node body(Numbering numbering = Numbering::onward) {
    if (++depth_ >= deepest_nesting) {
      reader_.doubt();
      cursor_.take_bytes(cursor_.rest().size());
    }
    const Flags outside = reader_.flags;
    ast::Node node = choice(numbering);
    if (!cursor_.take(")")) reader_.doubt();
    reader_.flags = outside;
    --depth_;
    return node;
  }

  template <class Kind>
  ast::Node around_body(Kind kind) {
    const Cursor start = cursor_;
    ast::Node node = body();
    node.wrap(kind, place_since(start));
    return node;
  }

  ast::Node capture(GroupId id) { return around_body(ast::Group{id}); }

  ast::Node look_around(ast::LookAround kind) {
    ++look_depth_;
    ast::Node node = around_body(kind);
    --look_depth_;
    if (kind.direction == Direction::behind && ast::any_node(node, is_unbounded)) reader_.doubt();
    return node;
  }

  /// After `(?(`.
  ast::Node condition() {
    ast::Node test;
    if (cursor_.sees("?") || cursor_.sees("*")) {
      if (depth_ + look_depth_ < deepest_nesting) {
        ++look_depth_;
        test = group();
        --look_depth_;
      }
    } else {
      reader_.take_through(')');
    }
    ast::Node node = around_body(ast::Opaque{});
    node.children.push_back(std::move(test));
    return node;
  }

  /// After `(*`.
  ast::Node verb() {
    const std::string_view text = reader_.take_through(')');
    const std::string_view name = text.substr(0, text.find(':'));
    reader_.beyond_posix |= !name.empty() && name[0] >= 'A' && name[0] <= 'Z';
    if (std::find(pruning_verbs.begin(), pruning_verbs.end(), name) == pruning_verbs.end()) {
      reader_.doubt();
    }
    return {ast::Opaque{{0, 0}}};
  }

  Reader& reader_;
  Cursor& cursor_;
  Frame frame_;
  Groups groups_{reader_};
  std::size_t depth_ = 0;
  std::size_t look_depth_ = 0;
};

}  // namespace
}  // namespace perl

PerlPattern parse_perl(Cursor pattern, Dialect dialect, Frame frame) {
  const Options& options = pattern.options();
  const bool spans_lines = frame.reach == Reach::text;
  // Extended syntax lets a dot take a newline inside a line that ends in NUL.
  const bool dot_all =
      spans_lines ? options.dot == Dot::anything : dialect == Dialect::friendly_perl;
  perl::Reader reader{pattern,
                      dialect,
                      {.caseless = options.letter_case == Case::ignore,
                       .multiline = spans_lines || options.syntax == Syntax::ripgrep_perl,
                       .dot_all = dot_all}};
  Ast ast = perl::Parser(reader, frame).parse();
  return {std::move(ast), reader.beyond_posix};
}

}  // namespace bsgrep::syntax
