#include "output/names.hpp"

#include <algorithm>

#include "unicode/controls.hpp"

namespace bsgrep::output {

std::string PathFormat::plain(std::string_view path) const {
  std::string name(path);
  if (settings_.path_separator != '/') {
    std::replace(name.begin(), name.end(), '/', settings_.path_separator);
  }
  return settings_.escape_names ? unicode::escape_controls(name, settings_.encoding) : name;
}

std::optional<std::string> PathFormat::location(std::string_view path) const {
  return settings_.hyperlinks && settings_.palette ? Hyperlinks::locate(path) : std::nullopt;
}

std::string PathFormat::linked(std::string_view path,
                               const std::optional<std::string>& location) const {
  if (!settings_.palette) return plain(path);
  if (!location) return coloured(path);
  return (settings_.hyperlinks->open(*location) + coloured(path)).append(Hyperlinks::close);
}

}  // namespace bsgrep::output
