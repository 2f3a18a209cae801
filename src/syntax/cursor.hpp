#pragma once

#include <cstddef>
#include <string_view>

#include "syntax/ast.hpp"
#include "syntax/faults.hpp"
#include "syntax/options.hpp"
#include "unicode/normalisation.hpp"

namespace bsgrep::syntax {

constexpr bool is_digit(unicode::Char c) { return c >= '0' && c <= '9'; }

/// A place in one pattern of a list. Offsets count from the start of the list.
class Cursor {
 public:
  /// `pattern` is a part of `list`.
  Cursor(std::string_view list, std::string_view pattern, const Options& options)
      : list_(list.data()), rest_(pattern), options_(&options) {}

  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] bool sees(std::string_view text) const { return rest_.starts_with(text); }

  /// The text between an earlier place and this one.
  [[nodiscard]] std::string_view since(const Cursor& earlier) const {
    return earlier.rest_.substr(0, earlier.rest_.size() - rest_.size());
  }

  std::string_view take_bytes(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// Moves past `text` if that comes next.
  bool take(std::string_view text) { return sees(text) && !take_bytes(text.size()).empty(); }

  /// The next character; where spelling does not count, composed with the accents after it.
  unicode::Char take_character() {
    if (options_->joins_accents()) {
      const unicode::Composed composed = unicode::compose_first(rest_);
      take_bytes(composed.length);
      return composed.letter;
    }
    const unicode::Decoded decoded = unicode::decode_first(rest_, options_->locale.encoding());
    take_bytes(decoded.length);
    return decoded.value;
  }

  /// Where a part of the list lies.
  [[nodiscard]] ast::Place place_of(std::string_view part) const {
    return {static_cast<std::uint32_t>(part.data() - list_),
            static_cast<std::uint32_t>(part.size())};
  }

  [[nodiscard]] Diagnostic describe(const Fault& fault, std::string_view place) const {
    return fault.at(static_cast<std::size_t>(place.data() - list_), place.size());
  }

  [[noreturn]] void fail(const Fault& fault, std::string_view place) const {
    throw Error({describe(fault, place)});
  }

 private:
  const char* list_;
  std::string_view rest_;
  const Options* options_;
};

}  // namespace bsgrep::syntax
