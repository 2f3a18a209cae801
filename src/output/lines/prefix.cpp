#include "output/lines/prefix.hpp"

#include <limits>
#include <utility>

#include "output/pattern_numbers.hpp"

namespace bsgrep::output {

Prefix::Prefix(const Settings& settings, Writer& out)
    : settings_(settings),
      out_(out),
      paths_(settings),
      number_style_(settings, &Palette::line_number),
      column_style_(settings, &Palette::column),
      offset_style_(settings, &Palette::byte_offset) {}

void Prefix::begin_file(std::optional<std::string_view> path, std::optional<std::string> location,
                        std::optional<std::uint64_t> size) {
  name_.reset();
  if (path) {
    name_ = paths_.coloured(*path);
    name_size_ = path->size();
  }
  // Under a heading, a link is repeated only if it can tell the lines apart.
  location_ = std::move(location);
  if (location_ && !path && !settings_.hyperlinks->leads_to_lines()) location_.reset();
  empty_ = !name_ && !location_ && !settings_.line_numbers && !settings_.columns &&
           !settings_.byte_offsets && !settings_.which_of;

  if (settings_.initial_tab) {
    constexpr std::uint64_t unknown_size = std::numeric_limits<std::int64_t>::max();
    const std::uint64_t largest = size.value_or(unknown_size) + (settings_.line_numbers ? 1 : 0);
    number_width_ = std::to_string(largest).size();
  }
}

/// A link covers all the fields but not the last separator, so each separator is held back.
void Prefix::write_fields(const Look& look, const Place& place, bool text_follows) {
  if (location_) {
    out_.write_escape(settings_.hyperlinks->open(
        *location_, settings_.line_numbers ? place.number : 1, place.column.value_or(1)));
  }
  std::string_view separator;
  if (name_) {
    out_.write_escape(*name_, name_size_);
    separator = paths_.after_name(look.separator);
  }
  const auto write_field = [&](const Style& style, std::uint64_t value, std::size_t width) {
    out_.write(std::exchange(separator, look.separator));
    style.start(out_);
    out_.write_number(value, width);
    style.end(out_);
  };
  if (settings_.line_numbers) write_field(number_style_, place.number, number_width_);
  if (settings_.columns && place.column) write_field(column_style_, *place.column, 0);
  if (settings_.byte_offsets) write_field(offset_style_, place.offset, number_width_);
  if (settings_.which_of) {
    out_.write(std::exchange(separator, look.separator));
    write_pattern_numbers(out_, place.patterns);
  }
  if (location_) out_.write_escape(Hyperlinks::close);
  out_.write(separator);
  if (settings_.initial_tab && text_follows) out_.write('\t');
}

}  // namespace bsgrep::output
