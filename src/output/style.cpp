#include "output/style.hpp"

namespace bsgrep::output {

Style::Style(const Settings& settings, std::string Palette::*colour) {
  if (!settings.palette) return;
  std::string_view parameters = *settings.palette.*colour;
  plain_ = parameters.empty();
  if (settings.palette->sequences == Sequences::joined) {
    if (plain_) return;
    const char* const erase = settings.palette->erase_to_end_of_line ? "\33[K" : "";
    start_.append("\33[").append(parameters).append("m").append(erase);
    end_.append("\33[m").append(erase);
  } else if (colour != &Palette::separator) {
    start_ = end_ = "\33[0m";
    for (std::size_t size = 0; (size = parameters.find(' ')) != std::string_view::npos;) {
      if (size > 0) start_.append("\33[").append(parameters.substr(0, size)).append("m");
      parameters.remove_prefix(size + 1);
    }
  }
}

}  // namespace bsgrep::output
