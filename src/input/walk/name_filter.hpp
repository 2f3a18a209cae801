#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/ignore/ripgrep_scope.hpp"
#include "input/settings.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// Shell globs as GNU grep reads them, numbered in the order of adding. Names and `*.ext` are
/// compared directly; the rest goes to fnmatch, and so follows the locale.
class GlobList {
 public:
  void add(std::string_view glob);
  /// Another way to write the last one.
  void add_spelling(std::string_view glob);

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

/// Why something that was found is not taken, if it is not.
struct Judgement {
  std::string_view objection;  ///< empty if it is taken
  Ruling ruling;               ///< the line of an ignore file behind the objection
  bool by_glob = false;        ///< a --glob asks for it, which overrules all ignore files

  [[nodiscard]] std::string explain() const;
};

/// Chooses by name and path. Its functions may run on many threads at once.
class NameFilter {
 public:
  /// Throws std::invalid_argument for a malformed glob or an unknown type.
  explicit NameFilter(const WalkSettings& settings);

  // By --include, --exclude and --exclude-dir alone. These take an operand whole, or the last part
  // of a path that was found, followed by a NUL.
  [[nodiscard]] bool has_rules() const { return !files_.empty() || !directories_.empty(); }
  [[nodiscard]] bool admits_file(std::string_view name) const;
  [[nodiscard]] bool admits_directory(std::string_view name) const;

  /// By those three, and then by globs, ignore files, types and the dot of a hidden name.
  [[nodiscard]] Judgement judge(const Found& found, const RipgrepScope* rules) const;

  /// For a path inside an archive, with each of its folders. An archive needs no glob or type to
  /// ask for it.
  [[nodiscard]] bool admits_member(std::string_view path, bool is_archive) const;

 private:
  void add_globs(const std::vector<std::string>& globs, Case letter_case);
  void add_types(const WalkSettings& settings);
  [[nodiscard]] std::string spelled(std::string_view text) const;
  [[nodiscard]] std::optional<std::size_t> last_match(const GlobList& globs,
                                                      std::string_view name) const;
  [[nodiscard]] bool admits_file(std::string_view name, bool is_archive) const;
  [[nodiscard]] Judgement judge(Found found, const RipgrepScope* rules, bool is_archive) const;

  unicode::Locale locale_;
  bool equivalent_names_;
  bool opens_archives_;
  Hidden hidden_;

  GlobList files_;
  std::vector<FileRule::Effect> effects_;
  GlobList directories_;

  // In these two a rule asks for what it matches, and a negated one excludes it. If any rule asks
  // for something, the files that none matches are left out.
  IgnoreList globs_;
  IgnoreList types_;
  bool globs_ask_ = false;
  bool types_ask_ = false;
};

/// Chooses the members of archives by the settings' globs and types. Throws as NameFilter does.
MemberChoice choose_members(const WalkSettings& settings);

/// Admits the paths that --glob with these globs would. Throws std::invalid_argument.
PathTest choose_by_globs(std::vector<std::string> globs);

}  // namespace bsgrep::input
