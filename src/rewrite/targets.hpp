#pragma once

#include <string>
#include <vector>

#include "rewrite/real_path.hpp"
#include "rewrite/rewrite.hpp"

namespace bsgrep::rewrite {

/// A file with a match.
struct Target {
  std::string path;  ///< as it is printed
  bool named;        ///< an operand, rather than found in a directory
  RealPath real_path;
};

/// Searches as `-l` would, and gives each file once. The walk is thus over before anything is
/// written, and cannot meet what we write.
std::vector<Target> find_targets(const Task& task, Totals& totals);

}  // namespace bsgrep::rewrite
