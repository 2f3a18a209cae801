#include "lexer/place.hpp"

#include <algorithm>

#include "unicode/encoding.hpp"

namespace bsgrep::lexer {

Place Place::after(std::string_view text) const {
  Place place = *this;
  if (const std::size_t newline = text.rfind('\n'); newline != std::string_view::npos) {
    place = {.line = line + std::count(text.begin(), text.end(), '\n')};
    text.remove_prefix(newline + 1);
  }
  for (; !text.empty(); ++place.column) text.remove_prefix(unicode::decode_first(text).length);
  return place;
}

}  // namespace bsgrep::lexer
