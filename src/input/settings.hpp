#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace bsgrep::input {

/// GNU grep reads a regular file in pieces of this size, and looks for NULs piece by piece.
inline constexpr std::size_t gnu_window = std::size_t{96} * 1024;

/// What a byte-order mark is.
enum class Marks : std::uint8_t {
  data,
  decode,  ///< UTF-8's is skipped; UTF-16 and UTF-32 are converted to UTF-8
};

/// What NULs and the holes of sparse files allow, so that both take bounded memory.
enum class Nuls : std::uint8_t {
  data,
  end_lines,   ///< a block may end with a NUL as it would with a terminator
  skip_holes,  ///< also, a hole after a NUL is left out, which shows as a gap in the offsets
};

struct Settings {
  char terminator = '\n';
  Nuls nuls = Nuls::data;
  Marks marks = Marks::data;
  std::string encoding;  ///< an iconv name, or empty; a mark wins over it under Marks::decode
  bool decompress = false;

  /// A block of a regular file ends at the last terminator before a multiple of this.
  std::size_t block_size = 4 * gnu_window;
  /// Regular files of this size or more are mapped.
  std::uint64_t map_threshold = std::uint64_t{4} << 20;
};

}  // namespace bsgrep::input
