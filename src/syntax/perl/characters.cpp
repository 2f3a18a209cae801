#include "syntax/perl/characters.hpp"

#include <utility>
#include <vector>

#include "unicode/dialects/pcre2.hpp"
#include "unicode/properties.hpp"

namespace bsgrep::syntax::perl {
namespace {

using unicode::Char;
using unicode::CharClass;
using unicode::CharSet;

enum class Sense : std::uint8_t { members, others };

SetItem exactly(const CharSet& members, Sense sense, const Reader& reader) {
  const CharSet all = reader.locale().characters();
  return SetItem::of(SetItem::Kind::as_is, sense == Sense::members ? all & members : all - members);
}

CharSet horizontal_space() {
  return CharSet({{'\t', '\t'},
                  {' ', ' '},
                  {0xA0, 0xA0},
                  {0x1680, 0x1680},
                  {0x180E, 0x180E},
                  {0x2000, 0x200A},
                  {0x202F, 0x202F},
                  {0x205F, 0x205F},
                  {0x3000, 0x3000}});
}

CharSet vertical_space() { return CharSet({{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}); }

SetItem property(std::string_view name, Sense sense, Reader& reader) {
  if (reader.is_friendly()) {
    if (const auto members = unicode::find_category_or_script(name)) {
      return SetItem::of(
          sense == Sense::members ? SetItem::Kind::property : SetItem::Kind::not_property,
          *members);
    }
  }
  const std::optional<CharSet> members = unicode::pcre2::find_property(name);
  if (!members) reader.doubt();
  return exactly(members.value_or(CharSet()), sense, reader);
}

SetItem named_class(CharClass named, Sense sense, Reader& reader) {
  if (reader.dialect == Dialect::unicode_perl) {
    return exactly(unicode::pcre2::find_class(name_of(named)).value(), sense, reader);
  }
  const bool is_a_case = named == CharClass::upper || named == CharClass::lower;
  if (is_a_case && reader.flags.caseless) named = CharClass::alpha;
  if (reader.is_friendly() && sense == Sense::members) return SetItem::of(named);
  const bool only_ascii =
      !reader.is_friendly() && reader.locale().encoding() == unicode::Encoding::utf8;
  return exactly((only_ascii ? unicode::Locale::c() : reader.locale()).members(named), sense,
                 reader);
}

SetItem word_class(Sense sense) {
  return {.kind = sense == Sense::members ? SetItem::Kind::word : SetItem::Kind::not_word};
}

SetItem take_property(Sense sense, Reader& reader) {
  if (!reader.cursor.take("{")) return property(reader.cursor.take_bytes(1), sense, reader);
  if (reader.cursor.take("^")) sense = sense == Sense::members ? Sense::others : Sense::members;
  return property(reader.take_through('}'), sense, reader);
}

Char checked_code(std::optional<std::uint32_t> code, Reader& reader) {
  if (code && reader.locale().characters().contains(*code)) return *code;
  reader.doubt();
  return 0;
}

Char take_braced_code(std::uint32_t base, Reader& reader) {
  const std::optional<std::uint32_t> code = reader.take_number(base);
  return checked_code(reader.cursor.take("}") ? code : std::nullopt, reader);
}

Char take_control(Reader& reader) {
  const char c = reader.peek();
  if (c < ' ' || c > '~') return checked_code(std::nullopt, reader);
  reader.cursor.take_bytes(1);
  return static_cast<Char>((c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c) ^ 0x40);
}

class PerlBracketReader {
 public:
  explicit PerlBracketReader(Reader& reader) : reader_(reader), cursor_(reader.cursor) {}

  SetExpression read() && {
    // [:space:] outside brackets is a fault, and [[:<:]] a word edge.
    if (opens_name(cursor_.rest())) reader_.doubt();
    skip();
    set_.negated = !reader_.quoting && cursor_.take("^");
    skip();
    do {
      if (cursor_.at_end()) {
        reader_.doubt();
        break;
      }
      take_item();
    } while (reader_.quoting || !cursor_.take("]"));
    return std::move(set_);
  }

 private:
  /// Whether `text`, which follows a bracket, is like `:alpha:]`, `.a.]` or `=a=]`.
  static bool opens_name(std::string_view text) {
    if (text.empty() || std::string_view(":.=").find(text[0]) == text.npos) return false;
    std::size_t end = 1;
    while (end < text.size() && text[end] != ']') end += text[end] == '\\' ? 2 : 1;
    return end > 1 && end < text.size() && text[end - 1] == text[0];
  }

  void skip() {
    do {
      reader_.take_quote_marks();
    } while (reader_.flags.free_spacing_in_brackets && !reader_.quoting &&
             (cursor_.take(" ") || cursor_.take("\t")));
  }

  void take_item() {
    const SetItem first = take_element();
    set_.items.push_back(first);
    skip();
    if (reader_.quoting || !cursor_.take("-")) return;
    skip();
    if (cursor_.at_end() || (!reader_.quoting && cursor_.sees("]"))) return add_dash();
    if (first.kind != SetItem::Kind::codes) return add_dash_beside_class();
    const SetItem last = take_element();
    skip();
    if (last.kind != SetItem::Kind::codes) {
      set_.items.push_back(last);
      return add_dash_beside_class();
    }
    if (last.range.first < first.range.first) return reader_.doubt();
    set_.items.back().range.last = last.range.first;
  }

  void add_dash() { set_.items.push_back(SetItem::character('-')); }

  /// Perl takes the dash in `[\w-.]` for itself, and PCRE2 refuses it.
  void add_dash_beside_class() {
    if (!reader_.is_friendly()) reader_.doubt();
    add_dash();
  }

  SetItem take_element() {
    if (!reader_.quoting && cursor_.sees("[") && opens_name(cursor_.rest().substr(1))) {
      return take_posix_class();
    }
    if (reader_.quoting || !cursor_.take("\\")) return SetItem::character(reader_.take_character());
    reader_.beyond_posix |=
        std::string_view("dDnpPrtx\\").find(reader_.peek()) == std::string::npos;
    if (cursor_.take("b")) return SetItem::character('\b');
    if (std::optional<SetItem> named = take_escaped_class(reader_)) return std::move(*named);
    return SetItem::character(checked_code(take_escaped_character(reader_), reader_));
  }

  SetItem take_posix_class() {
    if (!cursor_.take("[:")) reader_.doubt();
    const Sense sense = cursor_.take("^") ? Sense::others : Sense::members;
    const std::string_view name = reader_.take_through(':');
    if (!cursor_.take("]")) reader_.doubt();
    if (name == "word") return word_class(sense);
    if (name == "ascii") return exactly({0, 0x7F}, sense, reader_);
    const std::optional<CharClass> named = unicode::find_class(name);
    if (!named) reader_.doubt();
    return named_class(named.value_or(CharClass::digit), sense, reader_);
  }

  Reader& reader_;
  Cursor& cursor_;
  SetExpression set_;
};

}  // namespace

std::optional<Char> take_escaped_character(Reader& reader) {
  Cursor& cursor = reader.cursor;
  if (cursor.at_end()) return std::nullopt;
  const char c = reader.peek();
  if (static_cast<std::uint8_t>(c) >= 0x80 || !unicode::is_alphanumeric(static_cast<Char>(c))) {
    return reader.take_character();
  }
  constexpr std::string_view letters = "nrtaef";
  constexpr std::u32string_view controls = U"\n\r\t\a\x1B\f";
  if (cursor.take("x{")) return take_braced_code(16, reader);
  if (cursor.take("x")) return checked_code(reader.take_number(16, 2), reader);
  const std::size_t letter = letters.find(c);
  const bool is_octal = c >= '0' && c <= '7';
  if (letter == letters.npos && !is_octal && c != 'c' && !cursor.sees("o{")) return std::nullopt;
  reader.beyond_posix |= letter > letters.find('t');
  if (is_octal) return checked_code(reader.take_number(8, 3), reader);
  if (cursor.take("o{")) return take_braced_code(8, reader);
  cursor.take_bytes(1);
  return c == 'c' ? take_control(reader) : controls[letter];
}

std::optional<SetItem> take_escaped_class(Reader& reader) {
  const char c = reader.peek();
  if (std::string_view("dDhHpPsSvVwW").find(c) == std::string_view::npos) return std::nullopt;
  reader.cursor.take_bytes(1);
  const Sense sense = c >= 'a' ? Sense::members : Sense::others;
  switch (c | 0x20) {
    case 'd': return named_class(CharClass::digit, sense, reader);
    case 's': return named_class(CharClass::space, sense, reader);
    case 'w': return word_class(sense);
    case 'p': return take_property(sense, reader);
    default:
      reader.beyond_posix = true;
      return exactly((c | 0x20) == 'h' ? horizontal_space() : vertical_space(), sense, reader);
  }
}

SetExpression take_bracket(Reader& reader) { return PerlBracketReader(reader).read(); }

}  // namespace bsgrep::syntax::perl
