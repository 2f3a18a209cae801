#include "match/scanners/chooser.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <string>

namespace bsgrep::match {
namespace {

/// Finds every line, at a price that depends on the first byte of the text.
class PricedScanner final : public Scanner {
 public:
  PricedScanner(Cycles on_a, Cycles on_b) : on_a_(on_a), on_b_(on_b) {}

  Scan scan(std::string_view lines, LineEnds ends) override {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (lines[i] == '\n') ends.add(i);
    }
    return {.effort = (lines[0] == 'a' ? on_a_ : on_b_) * static_cast<double>(lines.size())};
  }

 private:
  Cycles on_a_;
  Cycles on_b_;
};

/// A filter that is cheap on lines of a and dear on lines of b, and a scanner with a steady price.
struct TwoScanners {
  TwoScanners() {
    chooser.add({0.1, [] { return std::make_unique<PricedScanner>(0.1, 20); }, &by_filter});
    chooser.add({2, [] { return std::make_unique<PricedScanner>(2, 2); }, &by_steady});
  }

  /// The share of a megabyte of such lines that goes to the filter.
  double filtered(char letter, std::size_t line_size = 64) {
    std::string block;
    while (block.size() < 1U << 20) block += std::string(line_size - 1, letter) + '\n';
    by_filter = by_steady = 0;
    std::vector<std::size_t> ends;
    chooser.find_lines(block, LineEnds(ends));
    CHECK(by_filter + by_steady == block.size());
    REQUIRE(ends.size() == block.size() / line_size);
    CHECK(std::is_sorted(ends.begin(), ends.end()));
    CHECK(ends.back() == block.size() - 1);
    return static_cast<double>(by_filter) / static_cast<double>(block.size());
  }

  std::atomic<std::size_t> by_filter = 0;
  std::atomic<std::size_t> by_steady = 0;
  Chooser chooser{[] { return Cycles{0}; }, {}, 256};
};

TEST_CASE_FIXTURE(TwoScanners, "the chooser follows the cheapest scanner as the text changes") {
  CHECK(filtered('a') == 1);
  const double on_trial = filtered('b');
  CHECK(on_trial > 0);
  CHECK(on_trial < 0.02);
  CHECK(filtered('a') > 0.8);
}

TEST_CASE_FIXTURE(TwoScanners, "long lines go to the scanner that is reserved for them") {
  chooser.reserve_long_lines(1000);
  CHECK(filtered('a', 2048) == 0);
  CHECK(filtered('a') > 0.8);
}

}  // namespace
}  // namespace bsgrep::match
