#include "syntax/posix/escapes.hpp"

#include <charconv>
#include <cstdint>

#include "unicode/properties.hpp"

namespace bsgrep::syntax {
namespace {

/// The text between braces, or else the next `length` bytes; empty if there is neither.
std::string_view take_argument(Cursor& cursor, std::size_t length) {
  if (!cursor.take("{")) return cursor.rest().size() < length ? "" : cursor.take_bytes(length);
  const std::size_t close = cursor.rest().find('}');
  return close == std::string_view::npos ? "" : cursor.take_bytes(close + 1).substr(0, close);
}

SetItem take_hex(Cursor& cursor, const Cursor& start) {
  const std::string_view digits = take_argument(cursor, 2);
  const char* const end = digits.data() + digits.size();
  std::uint32_t code = 0;
  const std::from_chars_result read = std::from_chars(digits.data(), end, code, 16);
  if (digits.empty() || read.ptr != end) cursor.fail(faults::bad_hex_escape, cursor.since(start));
  if (read.ec != std::errc{} || !cursor.options().locale.characters().contains(code)) {
    cursor.fail(faults::no_such_character, cursor.since(start));
  }
  return SetItem::character(code);
}

SetItem take_property(Cursor& cursor, const Cursor& start, SetItem::Kind kind) {
  const auto code_points = unicode::find_property(take_argument(cursor, 1));
  if (!code_points) cursor.fail(faults::unknown_property, cursor.since(start));
  return SetItem::of(kind, unicode::CharSet(std::vector(code_points->begin(), code_points->end())));
}

}  // namespace

std::optional<SetItem> take_modern_escape(Cursor& cursor) {
  if (cursor.options().escapes != Escapes::modern || !cursor.sees("\\")) return std::nullopt;
  const Cursor start = cursor;
  if (cursor.take("\\t")) return SetItem::character('\t');
  if (cursor.take("\\n")) return SetItem::character('\n');
  if (cursor.take("\\r")) return SetItem::character('\r');
  if (cursor.take("\\x")) return take_hex(cursor, start);
  if (cursor.take("\\p")) return take_property(cursor, start, SetItem::Kind::property);
  if (cursor.take("\\P")) return take_property(cursor, start, SetItem::Kind::not_property);
  if (cursor.take("\\d")) return SetItem::of(unicode::CharClass::digit);
  if (!cursor.take("\\D")) return std::nullopt;
  return SetItem::of(SetItem::Kind::not_property, {'0', '9'});
}

}  // namespace bsgrep::syntax
