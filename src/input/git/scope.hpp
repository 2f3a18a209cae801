#pragma once

#include <memory>
#include <string_view>

#include "input/ignore/files.hpp"
#include "input/ignore/rule_stack.hpp"

namespace bsgrep::input::git {

struct Checkout;
class Repository;

/// What git would ignore in one folder. Outside any repository, the top of the walk stands in for
/// the top of one.
class Scope {
 public:
  /// For the top of a walk. If the user named it, it is searched whatever ignores it.
  Scope(const Site& site, bool named, Notes& notes);

  /// Moves to a child of its folder.
  void descend(const Site& site, Notes& notes);

  [[nodiscard]] bool admits(const Found& found, Notes& notes) const;

 private:
  void open(Checkout checkout, const Site& site, Notes& notes);
  void add_rules(IgnoreFile::Rank rank, const std::string& path, const Site& site, Notes& notes);
  void add_gitignore(const Site& site, Notes& notes);
  void lift_blanket_rules(const Site& site);
  [[nodiscard]] bool admits_nothing(const Site& site, Notes& notes) const;
  [[nodiscard]] std::string_view from_top(std::string_view absolute) const;

  std::shared_ptr<const Repository> repository_;
  RuleStack rules_;
  bool ignored_ = false;  ///< so that only tracked files count, whatever the rules say
};

}  // namespace bsgrep::input::git
