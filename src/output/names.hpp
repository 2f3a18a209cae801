#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "output/settings.hpp"
#include "output/style.hpp"

namespace bsgrep::output {

/// Writes the names of inputs. The settings must outlive it.
class PathFormat {
 public:
  explicit PathFormat(const Settings& settings)
      : settings_(settings), style_(settings, &Palette::file_name) {}

  /// With the separator that was asked for, and escaped.
  [[nodiscard]] std::string plain(std::string_view path) const;
  [[nodiscard]] std::string coloured(std::string_view path) const {
    return style_.applied_to(plain(path));
  }

  /// Where a link to the file leads, if names are links and it can be found.
  [[nodiscard]] std::optional<std::string> location(std::string_view path) const;

  /// The name, coloured and as a link, and then `follower`, or a NUL if that was asked for.
  [[nodiscard]] std::string name_then(std::string_view path, std::string_view follower) const {
    return linked(path, location(path)).append(after_name(follower));
  }

  [[nodiscard]] std::string linked(std::string_view path,
                                   const std::optional<std::string>& location) const;
  [[nodiscard]] std::string_view after_name(std::string_view follower) const {
    return settings_.null_after_name ? std::string_view("\0", 1) : follower;
  }

 private:
  const Settings& settings_;
  Style style_;
};

}  // namespace bsgrep::output
