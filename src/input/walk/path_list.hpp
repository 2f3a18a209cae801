#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "input/source.hpp"

namespace bsgrep::input {

/// The paths in a file, read as they are needed. They end with NULs if the first piece of the file
/// has one, and are otherwise its lines. Opening and reading throw Error.
class PathList {
 public:
  PathList(const Entry& list, BufferPool& pool) : source_(list, settings_, pool) {}
  PathList(const PathList&) = delete;
  PathList& operator=(const PathList&) = delete;

  /// Never an empty path.
  std::optional<std::string> next();

  [[nodiscard]] bool may_wait() const {
    return source_.may_wait() && text_.find(separator_.value_or('\n'), begin_) == std::string::npos;
  }

 private:
  bool read_more();
  std::string take_until(std::size_t end);

  Settings settings_{.nuls = Nuls::end_lines, .marks = Marks::decode};
  Source source_;
  std::optional<char> separator_;
  std::string text_;
  std::size_t begin_ = 0;
};

}  // namespace bsgrep::input
