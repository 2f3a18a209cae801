#pragma once

#include <cstdint>
#include <string_view>

namespace bsgrep::lexer {

/// Both count from 1, and columns count characters.
struct Place {
  std::uint64_t line = 1;
  std::uint64_t column = 1;

  /// The place after `text`, which begins here.
  [[nodiscard]] Place after(std::string_view text) const;

  friend bool operator==(Place, Place) = default;
};

}  // namespace bsgrep::lexer
