#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "input/entry.hpp"
#include "input/git/scope.hpp"
#include "input/ignore/ripgrep_scope.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::input {

struct Folder;
using Folders = std::list<Folder>;

/// What reading a folder gives. Its children use it, so it changes no more but for `directory`.
struct Reading {
  Notes notes;                                ///< on the folder itself and on its ignore files
  Contents contents;                          ///< the listing holds what was chosen
  std::vector<Entry> reports;                 ///< one for each Node::reported
  std::vector<Folders::iterator> subfolders;  ///< one for each Node::directory
  std::optional<RipgrepScope> ripgrep;
  std::optional<git::Scope> git;
};

/// A folder of a walk, from when it is found until the walk leaves it.
struct Folder {
  const Folder* parent = nullptr;  ///< which outlives it; null for the top
  std::string name;                ///< empty for the top
  std::size_t depth = 0;
  std::size_t size_below_top = 0;  ///< of its path from the top, with a last slash

  enum class State : std::uint8_t { unread, being_read, read, left_for_its_turn };
  State state = State::unread;
  Reading reading;
};

}  // namespace bsgrep::input
