#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bsgrep::output {

/// How a colour is switched on and off.
enum class Sequences : std::uint8_t {
  joined,    ///< GNU grep's: one sequence for all parameters, and nothing around plain text
  separate,  ///< ripgrep's: a reset, and then a sequence for each attribute; spaces part them
};

/// The parameters of the SGR sequence for each thing that can be coloured. Empty is no colour.
struct Palette {
  std::string selected_match = "01;31";
  std::string context_match = "01;31";
  std::string selected_line;
  std::string context_line;
  std::string file_name = "35";
  std::string line_number = "32";
  std::string column = "32";
  std::string byte_offset = "32";
  std::string separator = "36";
  bool swap_lines_when_inverted = false;
  bool erase_to_end_of_line = true;
  Sequences sequences = Sequences::joined;
};

struct ChosenPalette {
  Palette palette;
  /// GREP_COLOR had an effect, which GNU grep warns of.
  bool uses_grep_color = false;
};

/// From the values of GREP_COLOR and GREP_COLORS, each empty if it is not set.
ChosenPalette choose_palette(std::string_view grep_color, std::string_view grep_colors);

}  // namespace bsgrep::output
