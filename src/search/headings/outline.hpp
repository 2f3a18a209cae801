#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace bsgrep::search {

/// A line, with its terminator, and where it stands in its input.
template <class Text>
struct PlacedLine {
  Text text;
  std::uint64_t offset = 0;
  std::uint64_t number = 0;  ///< counted from 1
};

/// The line that opens a function, a class or a section.
using Heading = PlacedLine<std::string>;

/// A longer line is generated code or data. The limit also bounds the memory for headings.
inline constexpr std::size_t longest_heading = 4096;

/// Follows the nesting of one kind of text, line by line, in bounded memory.
class Outline {
 public:
  using Line = PlacedLine<std::string_view>;

  virtual ~Outline() = default;

  /// Takes the next line, of which `content` is the part before the line ending. Gives the
  /// innermost heading that it stands under, which lasts until the next call, or null.
  virtual const Heading* read(const Line& line, std::string_view content) = 0;

  /// Whether `starts_afresh` can ever hold.
  [[nodiscard]] virtual bool can_start_afresh() const { return false; }
  /// Whether nothing before this line has any bearing on it or on what follows.
  [[nodiscard]] virtual bool starts_afresh(std::string_view /*content*/) const { return false; }

 protected:
  static Heading copy_of(const Line& line) {
    return {std::string(line.text), line.offset, line.number};
  }
};

/// The outline for a file of this name.
std::unique_ptr<Outline> outline_for(std::string_view name);

}  // namespace bsgrep::search
