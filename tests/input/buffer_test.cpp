#include "input/buffer.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <memory>
#include <random>
#include <string_view>
#include <vector>

namespace bsgrep::input::test {
namespace {

TEST_CASE("buffers from one supply keep their bytes while their neighbours grow and go") {
  struct Loan {
    Buffer buffer;
    std::size_t size = 0;
    char filler = 0;
  };
  std::mt19937 random(1);
  const auto supply = std::make_shared<PageSupply>();
  std::array pools{BufferPool(supply), BufferPool(supply)};
  std::vector<Loan> loans(12);

  for (int round = 0; round < 100; ++round) {
    Loan& loan = loans[random() % loans.size()];
    const std::size_t size = 1 + random() % (random() % 8 == 0 ? 3'000'000 : 500'000);
    if (loan.size > 0 && random() % 2 == 0) {
      loan.buffer.reserve(size);
    } else {
      loan = {pools[random() % pools.size()].take(size)};
    }
    REQUIRE(loan.buffer.capacity() >= size);
    const std::string_view kept(loan.buffer.data(), loan.size);
    CHECK(kept.find_first_not_of(loan.filler) == std::string_view::npos);

    loan.size = loan.buffer.capacity();
    loan.filler = static_cast<char>(round + 1);
    std::fill_n(loan.buffer.data(), loan.size, loan.filler);
    for (const Loan& other : loans) {
      if (other.size == 0) continue;
      CHECK(other.buffer.data()[0] == other.filler);
      CHECK(other.buffer.data()[other.size - 1] == other.filler);
    }
  }
}

}  // namespace
}  // namespace bsgrep::input::test
