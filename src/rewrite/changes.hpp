#pragma once

#include <string_view>

namespace bsgrep::rewrite {

/// Takes all the bytes of one file in order, as stretches that stay and stretches that change.
/// Dropping it before commit() leaves no trace on the disk.
class Changes {
 public:
  virtual ~Changes() = default;

  virtual void keep(std::string_view bytes) = 0;
  virtual void replace(std::string_view old_bytes, std::string_view new_bytes) = 0;

  /// The file has ended. False if the replacements cancel out, and so nothing is to be committed.
  virtual bool finish() = 0;

  /// Makes the changes last. It is a step of its own so that many files wait for the disk together.
  virtual void commit() {}
};

}  // namespace bsgrep::rewrite
