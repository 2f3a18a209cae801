#include "input/decode/charsets/shapes.hpp"

#include <algorithm>

#include "input/decode/charsets/iconv.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;
using enum Family::Kind;

constexpr std::string_view euc_pair = "\xA1\xFE\xA1\xFE";
constexpr std::string_view any_lead_pair = "\x81\xFE\x40\xFE";
constexpr std::string_view seven_bit_pair = "!~!~";
constexpr std::string_view two_bytes = "\0\xFF\0\xFF"sv;
constexpr std::string_view four_bytes = "\0\xFF\0\xFF\0\xFF\0\xFF"sv;

/// The first that fits counts.
constexpr auto families = std::to_array<Family>({
    {"\xE4\xB8\x80",  // UTF-8
     "一",
     stateless,
     {"\xC2\xDF\x80\xBF", "\xE0\xE0\xA0\xBF\x80\xBF", "\xE1\xEC\x80\xBF\x80\xBF",
      "\xED\xED\x80\x9F\x80\xBF", "\xEE\xEF\x80\xBF\x80\xBF", "\xF0\xF0\x90\xBF\x80\xBF\x80\xBF",
      "\xF1\xF3\x80\xBF\x80\xBF\x80\xBF", "\xF4\xF4\x80\x8F\x80\xBF\x80\xBF"}},
    {"\0\0\0a"sv, "a", wide, {four_bytes}},
    {"a\0\0\0"sv, "a", wide, {four_bytes}},
    {"NN", "乎", wide, {two_bytes}},
    // Shift JIS, GB 18030, GBK, Big5, Unified Hangul and Johab
    {"\x88\xEA", "一", stateless, {"\x81\x9F\x40\xFC", "\xE0\xFC\x40\xFC"}},
    {"\x81\x30\x81\x30",
     "\xC2\x80",
     stateless,
     {any_lead_pair,
      "\x81\xFE"
      "09\x81\xFE"
      "09"}},
    {"\x81\x40", "丂", stateless, {any_lead_pair}},
    {"\xA4\x40", "一", stateless, {any_lead_pair}},
    {"\x81\x41", "갂", stateless, {any_lead_pair}, "\xA2\xE8"},
    {"\xF1\x79", "一", stateless, {"\x84\xF9\x31\xFE"}},
    // EUC for Japan, Taiwan, China and Korea
    {"\xB0\xEC", "一", stateless, {euc_pair, "\x8E\x8E\xA1\xFE", "\x8F\x8F\xA1\xFE\xA1\xFE"}},
    {"\xC4\xA1", "一", stateless, {euc_pair, "\x8E\x8E\xA1\xB0\xA1\xFE\xA1\xFE"}},
    {"\xD2\xBB", "一", stateless, {euc_pair}},
    {"\xEC\xE9", "一", stateless, {euc_pair}},
    // ISO 2022 for Japan, China and Korea, and IBM's EBCDIC for them
    {"\x1B$B0l", "一", shifting, {seven_bit_pair, "\x1B\x1BNN ~"}},
    {"\x1B$)A\x0ER;", "一", shifting, {seven_bit_pair, "\x1B\x1BNO!~!~"}},
    {"\x1B$)C\x0Eli", "一", shifting, {seven_bit_pair}},
    {"\x0E@@", "\u3000", shifting, {"\x40\xFE\x40\xFE"}},
    // Single bytes, and UTF-7
    {},
});

/// How many of the first bytes fit a shape.
std::size_t fitting_size(std::string_view bytes, std::string_view shape) {
  const auto value = [](char byte) { return static_cast<std::uint8_t>(byte); };
  std::size_t size = 0;
  while (size < bytes.size() && 2 * size < shape.size() &&
         value(bytes[size]) >= value(shape[2 * size]) &&
         value(bytes[size]) <= value(shape[2 * size + 1])) {
    ++size;
  }
  return size;
}

}  // namespace

std::optional<std::size_t> Family::invalid_size(std::string_view bytes, bool is_last) const {
  std::size_t size = 1;
  for (const std::string_view shape : shapes) {
    const std::size_t fitting = fitting_size(bytes, shape);
    const bool is_whole = 2 * fitting == shape.size();
    if (!is_whole && fitting == bytes.size() && !is_last) return std::nullopt;
    const bool ends_in_ascii = kind == stateless && fitting > 1 && (bytes[1] & 0x80) == 0;
    if (!ends_in_ascii || (is_whole && fitting > 2)) size = std::max(size, fitting);
  }
  return size;
}

const Family& family_of(const std::string& encoding) {
  Iconv iconv("UTF-8", encoding);
  return *std::find_if(families.begin(), families.end(), [&](const Family& family) {
    return iconv.sample(family.sample) == family.meaning;
  });
}

const Family& utf8_family() { return families.front(); }

}  // namespace bsgrep::input
