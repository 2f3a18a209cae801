#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>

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

/// Whose rules name the encodings and deal with invalid text.
enum class Standard : std::uint8_t {
  iconv,  ///< the names of `iconv -l`; invalid text is replaced, and reported at the end
  web,    ///< the WHATWG's labels, which leave out UTF-32; invalid text is replaced in silence
};

/// How a compressed input is known.
enum class Recognition : std::uint8_t {
  by_content,  ///< and by name in the formats that have no signature
  by_name,     ///< by its extension alone, so never on standard input
};

/// Chooses among paths. It is called on any thread.
using PathTest = std::function<bool(std::string_view path)>;

/// A program whose output is read in place of a file. It gets the path as its one argument, and the
/// file as its standard input.
struct Preprocessor {
  std::string command;  ///< empty for none
  PathTest applies_to;  ///< unset for all files
};

/// Both tests take a member's path within its archive, and admit everything while unset.
struct MemberChoice {
  PathTest admits_file;
  /// For a member that is itself an archive: only what excludes it counts, as for a folder.
  PathTest admits_archive;
};

struct Settings {
  static constexpr std::uint64_t never_map = std::numeric_limits<std::uint64_t>::max();

  char terminator = '\n';
  Nuls nuls = Nuls::data;

  Marks marks = Marks::data;
  std::string encoding;  ///< or empty; a mark wins over it under Marks::decode
  Standard standard = Standard::iconv;

  bool decompress = false;
  Recognition recognition = Recognition::by_content;
  /// Whether an archive is its members. This also decompresses, by content.
  bool archives = false;
  MemberChoice members;
  Preprocessor preprocessor;
  /// What standard input is called in messages and in the names of its members.
  std::string standard_input_label;

  bool hints = false;  ///< whether named inputs are looked at for oddities

  /// A block of a regular file ends at the last terminator before a multiple of this.
  std::size_t block_size = 4 * gnu_window;
  /// Regular files of this size or more are mapped.
  std::uint64_t map_threshold = std::uint64_t{4} << 20;
  /// Threads that may decompress ahead of the reader of a large input. No result depends on it.
  std::size_t helpers = 0;
};

}  // namespace bsgrep::input
