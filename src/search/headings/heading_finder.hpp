#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <string_view>

#include "input/block.hpp"
#include "match/line_format.hpp"
#include "search/headings/outline.hpp"

namespace bsgrep::search {

/// Finds the headings that lines of one input stand under.
///
/// Only a reading from the start can tell a heading from its likeness in a comment or a string.
/// That reading is put off until a heading is asked for, and meanwhile the last few blocks are held
/// unread. So a source file without a match is never looked at.
class HeadingFinder {
 public:
  /// `name` tells the language, and must outlive the finder.
  HeadingFinder(std::string_view name, match::LineFormat format) : name_(name), format_(format) {}

  /// The heading of the line at `offset` of the input, or null. It lasts until the next call. The
  /// line lies in `block`, which follows those that were passed, and not before the last one asked
  /// about. Throws input::Error.
  const Heading* heading_of(const input::Block& block, std::uint64_t offset);

  /// Takes each block once the search has done with it. The line after it has `next_number`.
  /// Throws input::Error.
  void pass(input::Block block, std::uint64_t next_number);

 private:
  struct Held {
    input::Block block;
    std::uint64_t next_number;
  };

  Outline& outline();
  void read_oldest();
  void skip_to_fresh_start(const Held& held);
  void read_until(const input::Block& block, std::uint64_t end);

  std::string_view name_;
  match::LineFormat format_;
  std::unique_ptr<Outline> outline_;

  std::list<Held> held_;
  std::size_t held_bytes_ = 0;

  // The first line that the outline has not read, and the heading of the one before.
  std::uint64_t offset_ = 0;
  std::uint64_t number_ = 1;
  const Heading* heading_ = nullptr;
};

}  // namespace bsgrep::search
