#pragma once

#include <cstddef>
#include <string>

namespace bsgrep::match {

/// "1 step" or "2 steps". `many` is for a plural that adds more than an s.
inline std::string counted(std::size_t count, const std::string& one,
                           const std::string& many = "") {
  if (count == 1) return "1 " + one;
  return std::to_string(count) + ' ' + (many.empty() ? one + 's' : many);
}

}  // namespace bsgrep::match
