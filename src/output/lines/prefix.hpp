#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "output/lines/look.hpp"
#include "output/names.hpp"

namespace bsgrep::output {

/// Where a printed line or match stands, and which patterns it answers.
struct Place {
  std::uint64_t number = 0;
  std::optional<std::size_t> column;
  std::uint64_t offset = 0;
  std::span<const match::PatternId> patterns;
};

/// Writes the fields before a line or a match.
class Prefix {
 public:
  Prefix(const Settings& settings, Writer& out);

  /// `path` is nothing if lines are not to carry it. `location` is where their links lead.
  void begin_file(std::optional<std::string_view> path, std::optional<std::string> location,
                  std::optional<std::uint64_t> size);

  [[nodiscard]] bool empty() const { return empty_; }

  void write(const Look& look, const Place& place, bool text_follows) {
    if (!empty_) write_fields(look, place, text_follows);
  }

 private:
  void write_fields(const Look& look, const Place& place, bool text_follows);

  const Settings& settings_;
  Writer& out_;
  PathFormat paths_;
  Style number_style_;
  Style column_style_;
  Style offset_style_;

  bool empty_ = true;
  std::optional<std::string> name_;  ///< coloured
  std::size_t name_size_ = 0;        ///< without the colour
  std::optional<std::string> location_;
  std::size_t number_width_ = 0;
};

}  // namespace bsgrep::output
