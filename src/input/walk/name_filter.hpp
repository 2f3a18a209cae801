#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// Shell globs as GNU grep reads them, numbered in the order of adding. Names and `*.ext` are
/// compared directly; the rest goes to fnmatch, and so follows the locale.
class GlobList {
 public:
  void add(std::string_view glob);

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// The last glob that matches `path`, or any part of it that follows a slash. The path must be
  /// followed by a NUL.
  [[nodiscard]] std::optional<std::size_t> last_match(std::string_view path) const;

 private:
  struct Wildcard {
    std::size_t number;
    std::string glob;
    bool is_suffix;  ///< a star and then plain characters

    [[nodiscard]] bool matches(std::string_view name) const;
  };

  [[nodiscard]] std::optional<std::size_t> last_whole_match(std::string_view name) const;

  std::map<std::string, std::size_t, std::less<>> literals_;
  std::vector<Wildcard> wildcards_;
  std::size_t size_ = 0;
};

/// Chooses by name: --include, --exclude, --exclude-dir and file types. Each function takes an
/// operand whole, or the last part of a path that was found, followed by a NUL.
class NameFilter {
 public:
  explicit NameFilter(const WalkSettings& settings);

  [[nodiscard]] bool has_rules() const { return !files_.empty() || !directories_.empty(); }
  [[nodiscard]] bool admits_file(std::string_view name) const;
  [[nodiscard]] bool admits_directory(std::string_view name) const;
  [[nodiscard]] bool admits_type(std::string_view name) const;

 private:
  [[nodiscard]] std::optional<std::size_t> last_match(const GlobList& globs,
                                                      std::string_view name) const;

  unicode::Locale locale_;
  GlobList files_;
  std::vector<FileRule::Effect> effects_;
  GlobList directories_;
  GlobList types_;
  GlobList excluded_types_;
};

}  // namespace bsgrep::input
