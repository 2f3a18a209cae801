#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "fuzz/targets.hpp"

namespace bsgrep::fuzz {
namespace {

TEST_CASE("every seed and every past finding passes its target") {
  for (const Target& target : targets) {
    int cases = 0;
    const std::filesystem::path folder = std::filesystem::path(FUZZ_CASES) / target.name;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::filesystem::path& path = entry.path();
      CAPTURE(path);
      std::ostringstream input;
      input << std::ifstream(path, std::ios::binary).rdbuf();
      CHECK_NOTHROW(target.check(input.str()));
      ++cases;
    }
    CHECK(cases > 0);
  }
}

}  // namespace
}  // namespace bsgrep::fuzz
