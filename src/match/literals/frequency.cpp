#include "match/literals/frequency.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace bsgrep::match {
namespace {

struct Band {
  std::string_view bytes;
  double per_thousand;
};

/// Rough figures for a mix of prose, code and logs.
constexpr std::array<Band, 11> bands{{
    {" ", 140},
    {"e", 75},
    {"taionrs", 48},
    {"ldcuh\t", 26},
    {"mpfg0._", 17},
    {"bwy12,-", 11},
    {"vk3456789/()\"=;:*", 6},
    {"xETAISRCNOP", 4},
    {"LDMFGBHU>[]{}'", 2.5},
    {"qjzVWKXY<&#+!\\|%", 1.2},
    {"QJZ?@$^`~\r", 0.5},
}};

constexpr std::array<double, 256> per_thousand = [] {
  std::array<double, 256> table{};
  // Whoever looks for a letter beyond ASCII may be searching a text that is full of its kind.
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte < 0x80 ? 0.1 : 20;
    if (byte >= 0xC0) table[byte] = 200;
  }
  for (const Band band : bands) {
    for (const char byte : band.bytes) table[static_cast<std::uint8_t>(byte)] = band.per_thousand;
  }
  return table;
}();

}  // namespace

double frequency(const simd::ByteSet& set) {
  double sum = 0;
  simd::for_each_byte(set, [&](std::uint8_t byte) { sum += per_thousand[byte]; });
  return std::min(1.0, sum / 1000);
}

}  // namespace bsgrep::match
