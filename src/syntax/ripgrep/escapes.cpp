#include "syntax/ripgrep/escapes.hpp"

#include <algorithm>
#include <string>

#include "unicode/dialects/ripgrep.hpp"

namespace bsgrep::syntax::ripgrep {
namespace {

using unicode::Char;
using unicode::CharClass;
using unicode::CharSet;

constexpr std::string_view cut_short =
    "incomplete escape sequence, reached end of pattern prematurely";
constexpr std::string_view back_reference =
    "backreferences are not supported\n\n"
    "Consider enabling PCRE2 with the --pcre2 flag, which can handle backreferences\n"
    "and look-around.";

bool is_ascii(CharClass named, Char c) {
  return c < 0x80 && unicode::contains(unicode::code_points_of(named), c);
}

void expect_more(const Reader& reader) {
  if (reader.at_end()) throw Refusal{cut_short, reader.next_character()};
}

Char take_hex_digit(Reader& reader) {
  const Char c = reader.peek();
  if (!is_ascii(CharClass::xdigit, c)) {
    throw Refusal{"invalid hexadecimal digit", reader.next_character()};
  }
  reader.take_and_skip();
  return c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10;
}

Char scalar(Char code, Extract digits) {
  if (code > unicode::last_code_point || (code >= 0xD800 && code <= 0xDFFF)) {
    throw Refusal{"hexadecimal literal is not a Unicode scalar value", digits};
  }
  return code;
}

/// Stays past the last code point once it is there, rather than wrapping around.
Char with_digit(Char code, Char digit) {
  return std::min(code, unicode::last_code_point) * 16 + digit;
}

Literal take_braced_code(Reader& reader) {
  const std::size_t brace = reader.offset();
  reader.take_and_skip();
  const bool is_empty = reader.sees('}');
  Char code = 0;
  while (!reader.sees('}')) {
    if (reader.at_end()) throw Refusal{cut_short, reader.since(brace)};
    code = with_digit(code, take_hex_digit(reader));
  }
  const Extract digits = reader.since(brace + 1);
  reader.take_and_skip();
  if (is_empty) throw Refusal{"hexadecimal literal empty", reader.since(brace)};
  return scalar(code, digits);
}

/// After `\x`, `\u` or `\U`, which take so many digits unless braces follow.
Literal take_code(Reader& reader, int digits) {
  reader.skip_ignored();
  if (reader.sees('{')) return take_braced_code(reader);
  const std::size_t first = reader.offset();
  Char code = 0;
  for (int i = 0; i < digits; ++i) {
    expect_more(reader);
    code = with_digit(code, take_hex_digit(reader));
  }
  const bool is_byte = digits == 2 && code >= 0x80 && !reader.flags.unicode;
  return is_byte ? unicode::stray_byte(static_cast<std::uint8_t>(code))
                 : scalar(code, reader.since(first));
}

std::string take_property_name(Reader& reader) {
  reader.skip_ignored();
  expect_more(reader);
  if (reader.sees('\\')) throw Refusal{"invalid Unicode character class", reader.next_character()};
  std::string name;
  const Char first = reader.take_and_skip();
  if (first != '{') return unicode::encode_all({&first, 1});
  while (!reader.take("}")) {
    expect_more(reader);
    unicode::append_encoded(name, reader.take_and_skip());
  }
  return name;
}

/// Why a name that is not found is not.
std::string_view fault_of_property(std::string_view name, bool has_value) {
  // The surrogates are a category, but no character is in it.
  const bool is_known = has_value ? unicode::ripgrep::is_property(name)
                                  : name == "Cs" || name == "Surrogate" || name == "Unknown";
  return is_known ? "Unicode property value not found" : "Unicode property not found";
}

Members take_property(Reader& reader, std::size_t start, bool negated) {
  const std::string text = take_property_name(reader);
  std::size_t sign = text.find("!=");
  const bool is_unequal = sign != std::string::npos;
  if (!is_unequal) sign = text.find(text.find(':') == std::string::npos ? '=' : ':');
  const bool has_value = sign != std::string::npos;
  const std::string name = text.substr(0, sign);
  const std::optional<CharSet> found =
      has_value ? unicode::ripgrep::find_property(name, text.substr(sign + (is_unequal ? 2 : 1)))
                : unicode::ripgrep::find_property(name);
  if (!reader.flags.unicode) reader.defer({unicode_not_allowed, reader.since(start)});
  if (!found) reader.defer({fault_of_property(name, has_value), reader.since(start)});
  const CharSet members = folded(found.value_or(CharSet()), reader.flags);
  return std::make_shared<CharSet>(negated == is_unequal ? members
                                                         : everything(reader.flags) - members);
}

CharSet members_of_shorthand(Char letter, bool is_unicode) {
  if (letter < 'a') {
    return everything({.unicode = is_unicode}) - members_of_shorthand(letter | 0x20, is_unicode);
  }
  if (letter == 'd') return is_unicode ? unicode::ripgrep::digits() : CharSet('0', '9');
  if (letter == 's') return is_unicode ? unicode::ripgrep::spaces() : *find_ascii_class("space");
  return is_unicode ? CharSet::of(unicode::ripgrep::word_characters()) : *find_ascii_class("word");
}

/// One copy serves every pattern of a list.
template <char Letter>
Members shorthand(Flags flags) {
  if (!flags.unicode) return std::make_shared<CharSet>(members_of_shorthand(Letter, false));
  static const Members members = std::make_shared<CharSet>(members_of_shorthand(Letter, true));
  return members;
}

/// After `\b`. A brace that no letter follows is a count, and is left.
Assertion take_word_boundary(Reader& reader) {
  const std::size_t brace = reader.offset();
  if (!reader.sees('{')) return word_boundary;
  reader.take_and_skip();
  const std::size_t first = reader.offset();
  std::string name;
  while (is_ascii(CharClass::alpha, reader.peek()) || reader.sees('-')) {
    name += static_cast<char>(reader.take_and_skip());
  }
  if (name.empty()) {
    reader.go_back(brace);
    return word_boundary;
  }
  const Extract place = reader.since(first);
  if (!reader.take("}")) {
    throw Refusal{
        "special word boundary assertion is either unclosed or contains an invalid character",
        reader.since(brace)};
  }
  if (name == "start") return word_start;
  if (name == "end") return word_end;
  if (name == "start-half") return no_word_before;
  if (name == "end-half") return no_word_after;
  throw Refusal{
      "unrecognized special word boundary assertion, valid choices are: start, end, start-half or "
      "end-half",
      place};
}

Item take_escape(Reader& reader) {
  const std::size_t start = reader.offset();
  const Words words = reader.flags.unicode ? Words::unicode : Words::ascii;
  reader.take();
  const Char c = reader.take();
  switch (c) {
    case 'a': return U'\a';
    case 'f': return U'\f';
    case 'n': return U'\n';
    case 'r': return U'\r';
    case 't': return U'\t';
    case 'v': return U'\v';
    case 'x': return take_code(reader, 2);
    case 'u': return take_code(reader, 4);
    case 'U': return take_code(reader, 8);
    case 'p':
    case 'P': return take_property(reader, start, c == 'P');
    case 'd': return shorthand<'d'>(reader.flags);
    case 'D': return shorthand<'D'>(reader.flags);
    case 's': return shorthand<'s'>(reader.flags);
    case 'S': return shorthand<'S'>(reader.flags);
    case 'w': return shorthand<'w'>(reader.flags);
    case 'W': return shorthand<'W'>(reader.flags);
    case 'A': return ast::Anchor{line_start, Edge::text};
    case 'z': return ast::Anchor{line_end, Edge::text};
    case 'b': return ast::Anchor{.assertion = take_word_boundary(reader), .words = words};
    case 'B': return ast::Anchor{.assertion = no_word_boundary, .words = words};
    case '<': return ast::Anchor{.assertion = word_start, .words = words};
    case '>': return ast::Anchor{.assertion = word_end, .words = words};
    default: break;
  }
  if (c < 0x80 && !is_ascii(CharClass::alnum, c)) return c;
  throw Refusal{is_ascii(CharClass::digit, c) ? back_reference : "unrecognized escape sequence",
                reader.since(start)};
}

}  // namespace

Item take_item(Reader& reader) {
  Item item = reader.sees('\\') ? take_escape(reader) : Item(reader.take());
  if (const Literal* const literal = std::get_if<Literal>(&item)) {
    // A byte counts as the character with its code.
    const Char c = unicode::is_stray_byte(*literal) ? *literal - unicode::stray_byte(0) : *literal;
    reader.letters = std::max(reader.letters, letters_of(c));
  }
  return item;
}

CharSet everything(Flags flags) {
  if (flags.unicode) return unicode::Locale::utf8().characters();
  return CharSet(0, 0x7F) | CharSet(unicode::stray_byte(0x80), unicode::stray_byte(0xFF));
}

CharSet folded(const CharSet& set, Flags flags) {
  if (!flags.ignore_case) return set;
  const CharSet wider = unicode::ripgrep::with_case_variants(set);
  return flags.unicode ? wider : wider & everything(flags);
}

std::optional<CharSet> find_ascii_class(std::string_view name) {
  if (name == "ascii") return CharSet(0, 0x7F);
  if (name == "word") return *find_ascii_class("alnum") | CharSet('_');
  const std::optional<CharClass> named = unicode::find_class(name);
  if (!named) return std::nullopt;
  return CharSet(0, 0x7F) & CharSet::of(unicode::code_points_of(*named));
}

}  // namespace bsgrep::syntax::ripgrep
