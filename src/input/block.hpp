#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "input/buffer.hpp"

namespace bsgrep::input {

class Mapping;

/// Whole lines, of which only the last of the input may lack its terminator (but see Nuls). It is
/// never empty, and may outlive its source.
struct Block {
  std::string_view text;
  /// Counted in the decoded text, from where reading began and after any mark.
  std::uint64_t offset = 0;

  // One of these keeps the text alive.
  Buffer buffer;
  std::shared_ptr<const Mapping> mapping;

  /// Brings mapped text in by the cheaper way, which may be to copy it and so to move `text`. This
  /// only gains speed. Call it before the scan, on the scanning thread and outside any lock.
  /// Throws Error.
  void load(BufferPool& pool);

  /// When a mapped file shrinks, the lost text turns into NULs, even in the middle of a scan. This
  /// throws Error if that has happened: call it after reading the text and before printing.
  void verify() const;
};

}  // namespace bsgrep::input
