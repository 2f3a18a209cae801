#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "input/git/glob.hpp"

namespace bsgrep::input::git {

enum class Verdict : std::uint8_t { none, ignore, keep };

/// The last part of a path, prepared once for all the rules that will look at it.
struct Leaf {
  Leaf(std::string_view leaf_name, bool leaf_is_directory)
      : name(leaf_name), bytes(byte_mask(leaf_name)), is_directory(leaf_is_directory) {}

  std::string_view name;
  ByteMask bytes;
  bool is_directory;
};

/// The rules of one ignore file.
class IgnoreList {
 public:
  /// Any text will do: as in git, a malformed line matches nothing.
  IgnoreList(std::string_view text, Case letter_case);

  /// What the last matching rule says of a path from the file's directory, which ends in `leaf`.
  [[nodiscard]] Verdict judge(std::string_view path, const Leaf& leaf) const;

 private:
  struct Rule {
    Glob glob;
    Verdict verdict;
    bool anchored;
    bool directories_only;
  };

  void add(std::string_view line, Case letter_case);

  std::vector<Rule> rules_;
};

}  // namespace bsgrep::input::git
