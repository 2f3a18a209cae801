#pragma once

#include <string>
#include <string_view>

namespace bsgrep::output {

/// The parameters of the SGR sequence for each thing that can be coloured. Empty is no colour.
struct Palette {
  std::string selected_match = "01;31";
  std::string context_match = "01;31";
  std::string selected_line;
  std::string context_line;
  std::string file_name = "35";
  std::string line_number = "32";
  std::string byte_offset = "32";
  std::string separator = "36";
  bool swap_lines_when_inverted = false;
  bool erase_to_end_of_line = true;
};

struct ChosenPalette {
  Palette palette;
  /// GREP_COLOR had an effect, which GNU grep warns of.
  bool uses_grep_color = false;
};

/// From the values of GREP_COLOR and GREP_COLORS, each empty if it is not set.
ChosenPalette choose_palette(std::string_view grep_color, std::string_view grep_colors);

}  // namespace bsgrep::output
