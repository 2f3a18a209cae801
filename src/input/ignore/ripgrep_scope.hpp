#pragma once

#include "input/ignore/files.hpp"
#include "input/ignore/rule_stack.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// What ripgrep would ignore in one folder. It knows no index, and little of git's configuration.
class RipgrepScope {
 public:
  /// With the files that hold everywhere. The settings must outlive it and its copies.
  RipgrepScope(const WalkSettings& settings, Notes& notes);

  /// Moves to the top of a walk, and gathers the rules above it.
  void start(const Site& site, Notes& notes);
  /// Moves to a child of its folder.
  void descend(const Site& site, Notes& notes);

  [[nodiscard]] Ruling judge(const Found& found) const { return rules_.judge(found); }

 private:
  void add_git_rules(const Site& site, Notes& notes);
  [[nodiscard]] IgnoreFile read(const Site& site, std::string_view name, IgnoreFile::Rank rank,
                                Notes& notes) const;
  [[nodiscard]] IgnoreFile parse(IgnoreFile file, std::string_view text, Notes& notes) const;

  const WalkSettings* settings_;
  RuleStack rules_;
  bool obeys_git_ = false;
};

}  // namespace bsgrep::input
