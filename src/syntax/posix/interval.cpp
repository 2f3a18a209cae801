#include "syntax/posix/interval.hpp"

#include <algorithm>

#include "syntax/limits.hpp"

namespace bsgrep::syntax {
namespace {

struct Count {
  std::optional<std::uint32_t> value;
  bool is_number = true;
};

/// Takes all before the next comma or `closer`. In extended syntax it stops at the first thing
/// that is no digit, as the brace is then ordinary whatever follows.
Count take_count(Cursor& cursor, std::string_view closer) {
  Count count;
  while (!cursor.at_end() && !cursor.sees(",") && !cursor.sees(closer)) {
    const char c = cursor.take_bytes(cursor.sees("\\") ? 2 : 1).front();
    if (is_digit(c)) {
      const auto digit = static_cast<std::uint32_t>(c - '0');
      count.value = std::min(count.value.value_or(0) * 10 + digit, max_repeat_count + 1);
    } else {
      count.is_number = false;
      if (cursor.options().syntax != Syntax::basic) break;
    }
  }
  return count;
}

}  // namespace

std::optional<Bounds> take_interval(Cursor& cursor, Operand operand) {
  const bool is_basic = cursor.options().syntax == Syntax::basic;
  const std::string_view closer = is_basic ? "\\}" : "}";
  Cursor ahead = cursor;
  const std::string_view opener = ahead.take_bytes(closer.size());

  const Count min = take_count(ahead, closer);
  const bool has_comma = min.is_number && ahead.take(",");
  const Count max = has_comma ? take_count(ahead, closer) : min;
  if (!is_basic && (ahead.at_end() || !max.is_number)) return std::nullopt;
  if (ahead.at_end()) cursor.fail(faults::unmatched_interval, opener);

  const bool is_sound = ahead.take(closer) && max.is_number && (has_comma || min.value);
  const Bounds bounds{min.value.value_or(0), max.value.value_or(Bounds::unlimited)};
  const std::string_view text = ahead.since(cursor);
  if (!is_sound || bounds.min > bounds.max) {
    if (operand == Operand::absent) return std::nullopt;
    cursor.fail(is_sound ? faults::reversed_interval : faults::bad_interval, text);
  }
  if (max.value.value_or(bounds.min) > max_repeat_count) cursor.fail(faults::count_too_large, text);
  cursor = ahead;
  return bounds;
}

}  // namespace bsgrep::syntax
