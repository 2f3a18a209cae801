#include "output/palette.hpp"

#include <algorithm>
#include <array>

namespace bsgrep::output {
namespace {

struct Capability {
  std::string_view name;
  std::string Palette::*colour;
};

constexpr std::array<Capability, 9> capabilities{{
    {"mt", &Palette::selected_match},
    {"ms", &Palette::selected_match},
    {"mc", &Palette::context_match},
    {"sl", &Palette::selected_line},
    {"cx", &Palette::context_line},
    {"fn", &Palette::file_name},
    {"ln", &Palette::line_number},
    {"bn", &Palette::byte_offset},
    {"se", &Palette::separator},
}};

/// Anything else could make the terminal do more than change colour.
bool is_sgr(std::string_view value) {
  return value.find_first_not_of("0123456789;") == std::string_view::npos;
}

/// Applies NAME or NAME=VALUE, and gives whether it is well formed. Unknown names are ignored.
bool apply(std::string_view item, Palette& palette) {
  const std::size_t equals = item.find('=');
  const std::string_view name = item.substr(0, equals);
  if (equals != std::string_view::npos) {
    const std::string_view value = item.substr(equals + 1);
    if (name.empty() || !is_sgr(value)) return false;
    for (const Capability& capability : capabilities) {
      if (capability.name == name) palette.*capability.colour = value;
    }
  }
  if (name == "mt") palette.context_match = palette.selected_match;
  if (name == "rv") palette.swap_lines_when_inverted = true;
  if (name == "ne") palette.erase_to_end_of_line = false;
  return true;
}

}  // namespace

ChosenPalette choose_palette(std::string_view grep_color, std::string_view grep_colors) {
  // No well-formed item gives this value, so it shows where GREP_COLOR is left to decide.
  constexpr std::string_view undecided = "?";
  ChosenPalette chosen;
  Palette& palette = chosen.palette;
  if (!grep_color.empty() && is_sgr(grep_color)) {
    palette.selected_match = palette.context_match = undecided;
  }
  while (!grep_colors.empty()) {
    const std::string_view item = grep_colors.substr(0, grep_colors.find(':'));
    if (!apply(item, palette)) break;
    grep_colors.remove_prefix(std::min(item.size() + 1, grep_colors.size()));
  }
  palette.column = palette.line_number;
  for (std::string* colour : {&palette.selected_match, &palette.context_match}) {
    if (*colour != undecided) continue;
    *colour = grep_color;
    chosen.uses_grep_color = true;
  }
  return chosen;
}

}  // namespace bsgrep::output
