#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "output/writer.hpp"
#include "rewrite/diff/spool.hpp"
#include "rewrite/diff/style.hpp"

namespace bsgrep::rewrite {

/// Takes all the lines of one file in order, and prints those in and near its changes.
class Hunks {
 public:
  Hunks(std::string_view path, const DiffStyle& style, output::Writer& out)
      : path_(path), style_(style), out_(out) {}

  void keep(std::string_view lines);
  void replace(std::string_view old_lines, std::string_view new_lines);

  /// Whether there was anything to print.
  bool finish();

 private:
  /// How many lines come before a place, in the old file and in the new.
  struct Place {
    std::uint64_t old_lines = 0;
    std::uint64_t new_lines = 0;
  };

  void skip(std::string_view lines);
  void show_gap(std::uint64_t count);
  void show_added();
  std::uint64_t show(char sign, std::string_view colour, std::string_view lines);
  void close_hunk();
  void print_heading(std::string_view colour, const std::string& text);

  std::string path_;
  DiffStyle style_;
  output::Writer& out_;
  bool has_printed_ = false;

  std::optional<Place> hunk_begin_;
  /// A hunk's heading holds its size, so its body has to wait.
  Spool body_;
  /// Adjacent changes read better with all their removed lines first.
  std::string added_;
  Place gap_begin_;
  std::deque<std::string> gap_;  ///< the latest unchanged lines, which may yet become context
};

}  // namespace bsgrep::rewrite
