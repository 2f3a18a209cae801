#pragma once

#include <cstdint>

namespace bsgrep::rewrite {

struct DiffStyle {
  std::uint64_t context = 3;  ///< lines on either side of a change
  bool coloured = false;
};

}  // namespace bsgrep::rewrite
