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

/// Up to and with `end`, after an opening of two bytes.
std::size_t length_through(std::string_view rest, std::string_view end) {
  return std::min(std::min(rest.find(end, 2), rest.size()) + end.size(), rest.size());
}

/// The length of the quotation, escape or byte at the start of `rest`.
std::size_t atom_length(std::string_view rest) {
  if (rest.starts_with("\\Q")) return length_through(rest, "\\E");
  const std::size_t length = rest.starts_with("\\c") ? 3 : rest.starts_with('\\') ? 2 : 1;
  return std::min(length, rest.size());
}

std::size_t class_length(std::string_view rest) {
  const std::size_t first = rest.starts_with("[^") ? 2 : 1;
  std::size_t at = first;
  while (at < rest.size() && (at == first || rest[at] != ']')) {
    const std::string_view item = rest.substr(at);
    const std::string_view to_bracket = item.substr(0, length_through(item, "]"));
    const bool is_named = item.starts_with("[:") && to_bracket.ends_with(":]");
    at += is_named ? to_bracket.size() : atom_length(item);
  }
  return std::min(at + 1, rest.size());
}

std::size_t piece_length(std::string_view rest) {
  if (rest.starts_with("(?#")) return length_through(rest, ")");
  return rest.starts_with('[') ? class_length(rest) : atom_length(rest);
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

std::string with_negations_in_brackets(std::string_view pattern) {
  std::string form;
  while (!pattern.empty()) {
    const std::string_view piece = pattern.substr(0, piece_length(pattern));
    pattern.remove_prefix(piece.size());
    const bool is_negation = piece == "\\D" || piece == "\\S" || piece == "\\W";
    form.append(is_negation ? "[" : "").append(piece).append(is_negation ? "]" : "");
  }
  return form;
}

}  // namespace bsgrep::match
