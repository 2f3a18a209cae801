#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::input::git {

/// The paths that a repository tracks, to which ignore rules do not apply.
class Index {
 public:
  /// Gives the bytes of the file of that name, which holds the shared part of a split index.
  using ReadShared = std::function<std::string(const std::string& name)>;

  Index() = default;

  /// Reads versions 2 to 4 of git's index file. Throws Error if it is anything else.
  Index(std::string_view bytes, std::size_t hash_size, const ReadShared& read_shared);

  [[nodiscard]] bool tracks(std::string_view path) const;
  [[nodiscard]] bool tracks_below(std::string_view folder) const;

 private:
  struct Place {
    std::size_t begin;
    std::size_t size;
  };

  void take_entries(std::string_view& bytes, std::size_t hash_size);
  void add_shared_part(std::string_view link, std::size_t hash_size, const ReadShared& read_shared);

  [[nodiscard]] std::string_view path_at(Place place) const {
    return std::string_view(paths_).substr(place.begin, place.size);
  }

  /// The first path that does not sort before `path`, or an empty one.
  [[nodiscard]] std::string_view first_from(std::string_view path) const;

  std::string paths_;
  std::vector<Place> places_;  ///< in the order of the paths
};

}  // namespace bsgrep::input::git
