#pragma once

#include <cstddef>
#include <cstdlib>
#include <string>

namespace bsgrep::test {

/// The rounds of a random test, which BSGREP_TEST_ROUNDS multiplies.
inline std::size_t rounds(std::size_t usual) {
  const char* factor = std::getenv("BSGREP_TEST_ROUNDS");
  return usual * (factor == nullptr ? 1 : std::stoul(factor));
}

}  // namespace bsgrep::test
