#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::input::git {

/// The paths that a repository tracks, to which ignore rules do not apply.
class Index {
 public:
  Index() = default;

  /// Reads versions 2 to 4 of git's index file. Throws Error if it is anything else.
  Index(std::string_view bytes, std::size_t hash_size);

  /// Whether this path, or one below it, is tracked.
  [[nodiscard]] bool tracks(std::string_view path) const;

 private:
  struct Place {
    std::size_t begin;
    std::size_t size;
  };

  /// The first path that does not sort before `path`, or an empty one.
  [[nodiscard]] std::string_view first_from(std::string_view path) const;

  std::string paths_;
  std::vector<Place> places_;  ///< in the order of the paths
};

}  // namespace bsgrep::input::git
