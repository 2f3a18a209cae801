#include "match/foreign/perl_text.hpp"

#include <algorithm>
#include <array>

namespace bsgrep::match {
namespace {

/// The length of the escape or the name of a group or verb at the start of `rest`, or 0.
std::size_t syntax_length(std::string_view rest) {
  const auto through = [&](std::string_view ends) {
    return std::min(rest.find_first_of(ends, 2), rest.size() - 1) + 1;
  };
  if (rest.starts_with("(?<=") || rest.starts_with("(?<!")) return 0;
  if (rest.starts_with("(?P<") || rest.starts_with("(?<")) return through(">");
  if (rest.starts_with("(*")) return through(")");
  if (rest.size() < 2 || rest[0] != '\\') return 0;
  if (rest.substr(2).starts_with('{')) return through("}");
  const std::size_t length = rest[1] == 'x' ? 4 : rest[1] == 'p' || rest[1] == 'P' ? 3 : 2;
  return std::min(length, rest.size());
}

}  // namespace

bool names_carriage_return(std::string_view pattern) {
  constexpr std::array<std::string_view, 11> names{"\r",      "\\r",    "\\R",    "\\x0d",
                                                   "\\x0D",   "\\x{d}", "\\x{D}", "\\x{0d}",
                                                   "\\x{0D}", "\\015",  "\\cM"};
  for (; !pattern.empty(); pattern.remove_prefix(pattern.starts_with("\\\\") ? 2 : 1)) {
    const auto comes_next = [&](std::string_view name) { return pattern.starts_with(name); };
    if (std::any_of(names.begin(), names.end(), comes_next)) return true;
  }
  return false;
}

bool spells_capital(std::string_view pattern, const unicode::Locale& locale) {
  while (!pattern.empty()) {
    const std::size_t skipped = syntax_length(pattern);
    const unicode::Decoded decoded = unicode::decode_first(pattern, locale.encoding());
    if (skipped == 0 && locale.is_capital(decoded.value)) return true;
    pattern.remove_prefix(skipped == 0 ? decoded.length : skipped);
  }
  return false;
}

}  // namespace bsgrep::match
