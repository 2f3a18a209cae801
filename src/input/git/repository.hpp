#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "input/git/config.hpp"
#include "input/git/index.hpp"

namespace bsgrep::input::git {

/// A work tree, and the repository that it belongs to.
struct Checkout {
  std::string top;  ///< absolute, with a last slash
  GitFolders folders;
  Format format;
  std::string index_file;

  /// The one whose `.git` is in this folder, if that is valid.
  static std::optional<Checkout> at(const Site& site);

  /// The one that holds an absolute folder. That of the working folder comes first, since git's
  /// environment speaks of it alone.
  static std::optional<Checkout> around(std::string_view folder);
};

/// A checkout with its configuration and its index. Threads may share it.
class Repository {
 public:
  Repository(Checkout checkout, Notes& notes);

  [[nodiscard]] const Checkout& checkout() const { return checkout_; }
  [[nodiscard]] const Config& config() const { return config_; }

  /// Read when it is first needed. If it cannot be, it is empty, and every caller is told why.
  const Index& index(Notes& notes) const;

 private:
  Checkout checkout_;
  Config config_;
  mutable std::once_flag index_read_;
  mutable Index index_;
  mutable std::optional<Entry> index_fault_;
};

}  // namespace bsgrep::input::git
