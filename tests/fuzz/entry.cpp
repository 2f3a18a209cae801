// libFuzzer's way in. One program holds all the targets, and BSGREP_FUZZ_TARGET chooses.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace bsgrep::fuzz {
namespace {

Target chosen_target() {
  const char* const name = std::getenv("BSGREP_FUZZ_TARGET");
  for (const Target& target : targets) {
    if (name != nullptr && target.name == name) return target;
  }
  throw std::invalid_argument("BSGREP_FUZZ_TARGET must name a folder of tests/fuzz/cases");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Target target = chosen_target();
  target.check({reinterpret_cast<const char*>(data), size});
  return 0;
}

}  // namespace bsgrep::fuzz
