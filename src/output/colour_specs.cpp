#include "output/colour_specs.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace bsgrep::output {
namespace {

constexpr std::array<std::string_view, 5> part_names{"path", "line", "column", "match",
                                                     "highlight"};
/// In the order of their SGR codes.
constexpr std::array<std::string_view, 8> colour_names{"black", "red",     "green", "yellow",
                                                       "blue",  "magenta", "cyan",  "white"};
constexpr std::array<std::string_view, 4> style_names{"bold", "italic", "underline", "intense"};

struct Colour {
  std::optional<std::size_t> named;  ///< an index into colour_names
  std::string extended;              ///< otherwise "5;N" or "2;R;G;B", or empty for no colour
};

struct Attributes {
  Colour foreground;
  Colour background;
  std::array<bool, style_names.size()> styles{};
};

std::vector<std::string> fields_of(std::string_view text, char separator) {
  std::vector<std::string> fields(1);
  for (const char byte : text) {
    if (byte == separator) {
      fields.emplace_back();
    } else {
      fields.back() += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    }
  }
  return fields;
}

std::optional<std::size_t> index_in(std::span<const std::string_view> names,
                                    std::string_view name) {
  const auto found = std::find(names.begin(), names.end(), name);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

[[noreturn]] void refuse_name(std::string_view kind, std::string_view name,
                              std::span<const std::string_view> known) {
  std::string message = "unrecognized " + std::string(kind) + " '" + std::string(name) + "'; use ";
  for (const std::string_view each : known) message.append(each).append(", ");
  throw std::invalid_argument(message.substr(0, message.size() - 2));
}

std::optional<std::uint8_t> parse_level(std::string_view text) {
  const bool hex = text.starts_with("0x");
  if (hex) text.remove_prefix(2);
  if (text.starts_with('+')) text.remove_prefix(1);
  std::uint8_t level = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), level, hex ? 16 : 10);
  return end == text.end() && fault == std::errc{} ? std::optional(level) : std::nullopt;
}

Colour parse_colour(const std::string& text) {
  if (const std::optional<std::size_t> index = index_in(colour_names, text)) return {index};
  if (text.find_first_of("0123456789,") == std::string::npos) {
    refuse_name("color name", text, colour_names);
  }
  const std::vector<std::string> levels = fields_of(text, ',');
  Colour colour{.extended = levels.size() == 1 ? "5" : "2"};
  for (const std::string& each : levels) {
    const std::optional<std::uint8_t> level = parse_level(each);
    if (!level || (levels.size() != 1 && levels.size() != 3)) {
      throw std::invalid_argument("unrecognized color '" + text +
                                  "'; use a number from 0 to 255, or three with commas between");
    }
    colour.extended += ";" + std::to_string(*level);
  }
  return colour;
}

void set_style(std::string_view name, Attributes& attributes) {
  const bool off = name.starts_with("no");
  const std::optional<std::size_t> style = index_in(style_names, name.substr(off ? 2 : 0));
  if (!style) refuse_name("style attribute", name, style_names);
  attributes.styles[*style] = !off;
}

void apply_spec(const std::string& spec, std::span<Attributes> parts) {
  const std::vector<std::string> fields = fields_of(spec, ':');
  const bool clears = fields.size() > 1 && fields[1] == "none";
  if (fields.size() != 3 && !(clears && fields.size() == 2)) {
    throw std::invalid_argument("invalid color spec format: '" + spec +
                                "'; write it like match:fg:blue, line:style:bold or path:none");
  }
  const std::optional<std::size_t> part = index_in(part_names, fields[0]);
  if (!part) refuse_name("output type", fields[0], part_names);
  Attributes& attributes = parts[*part];
  if (clears) {
    attributes = {};
  } else if (fields[1] == "fg") {
    attributes.foreground = parse_colour(fields[2]);
  } else if (fields[1] == "bg") {
    attributes.background = parse_colour(fields[2]);
  } else if (fields[1] == "style") {
    set_style(fields[2], attributes);
  } else {
    refuse_name("spec type", fields[1],
                std::array<std::string_view, 4>{"fg", "bg", "style", "none"});
  }
}

/// `layer` is the first digit of the code: 3 for the foreground and 4 for the background.
std::string parameters_of(const Colour& colour, std::string layer, bool intense) {
  if (!colour.named) return colour.extended.empty() ? "" : layer + "8;" + colour.extended + ' ';
  if (intense) layer += "8;5;";
  return layer + std::to_string(*colour.named + (intense ? colour_names.size() : 0)) + ' ';
}

std::string parameters_of(const Attributes& attributes) {
  const auto [bold, italic, underline, intense] = attributes.styles;
  std::string parameters = std::string(bold ? "1 " : "") + (italic ? "3 " : "") +
                           (underline ? "4 " : "") +
                           parameters_of(attributes.foreground, "3", intense) +
                           parameters_of(attributes.background, "4", intense);
  // Intensity alone changes nothing, but its text still counts as coloured.
  return parameters.empty() && intense ? " " : parameters;
}

}  // namespace

Palette palette_from_specs(std::span<const std::string> specs) {
  std::array<Attributes, part_names.size()> parts;
  for (const char* spec :
       {"path:fg:magenta", "line:fg:green", "match:fg:red", "match:style:bold"}) {
    apply_spec(spec, parts);
  }
  for (const std::string& spec : specs) apply_spec(spec, parts);
  const auto& [path, line, column, match, highlight] = parts;
  return {.selected_match = parameters_of(match),
          .context_match = parameters_of(match),
          .selected_line = parameters_of(highlight),
          .file_name = parameters_of(path),
          .line_number = parameters_of(line),
          .column = parameters_of(column),
          .byte_offset = parameters_of(column),
          .separator = "",
          .erase_to_end_of_line = false,
          .sequences = Sequences::separate};
}

}  // namespace bsgrep::output
