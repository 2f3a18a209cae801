#pragma once

#include <string>
#include <string_view>

#include "input/entry.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::input {

/// A folder that a walk has come to.
struct Visit {
  Location location;
  int open_flags;
  std::string_view absolute;  ///< with a last slash; empty unless the lister needs_paths()
  FileSystem parents;
};

/// Where a walk gets its listings from. This one asks the kernel; an index knows more.
class Lister {
 public:
  virtual ~Lister() = default;

  [[nodiscard]] virtual bool needs_paths() const { return false; }

  /// A walk starts at this absolute folder. No other call is under way.
  virtual void start(std::string_view /*absolute*/) {}

  /// On many threads at once. Throws Error.
  virtual Contents list(const Visit& visit) {
    Status status{};
    Contents contents = open_folder(visit.location, visit.open_flags, visit.parents, status);
    read_listing(contents);
    return contents;
  }

  /// May take regular files out of the listing, which now holds just what the walk has chosen. On
  /// many threads at once.
  virtual void sift(const Visit& /*visit*/, Contents& /*contents*/) {}

  /// What has been taken out so far.
  [[nodiscard]] virtual Spared spared() const { return {}; }
};

}  // namespace bsgrep::input
