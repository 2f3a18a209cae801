#include "cli/text.hpp"

#include <algorithm>
#include <cwchar>
#include <numeric>

#include "unicode/locale.hpp"

namespace bsgrep::cli {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours count one each.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      cost[i][j] = std::min({replaced, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string concat(std::initializer_list<std::string_view> parts) {
  std::string whole;
  for (const std::string_view part : parts) whole += part;
  return whole;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    pieces.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), pieces.back().size() + 1));
  }
  return pieces;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string one_of(const std::vector<std::string_view>& words) {
  std::string list;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) list += i + 1 == words.size() ? " or " : ", ";
    list += words[i];
  }
  return list;
}

std::string_view closest(std::string_view typed, const std::vector<std::string_view>& candidates) {
  constexpr std::size_t telling_prefix = 3;
  std::string_view best;
  std::size_t best_distance = typed.size() / 4 + 2;
  for (const std::string_view candidate : candidates) {
    if (typed.size() > 2 * candidate.size()) continue;
    const bool begun = typed.size() >= telling_prefix && candidate.starts_with(typed);
    const std::size_t distance = begun ? 1 : edit_distance(typed, candidate);
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

std::size_t display_width(std::string_view text, unicode::Encoding encoding) {
  const unicode::Locale::Scope scope(unicode::Locale::utf8());
  std::size_t width = 0;
  while (!text.empty()) {
    const unicode::Decoded next = unicode::decode_first(text, encoding);
    const int columns = wcwidth(static_cast<wchar_t>(next.value));
    width += columns < 0 ? 1 : static_cast<std::size_t>(columns);
    text.remove_prefix(next.length);
  }
  return width;
}

}  // namespace bsgrep::cli
