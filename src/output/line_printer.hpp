#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "output/line_cursor.hpp"
#include "output/printer.hpp"
#include "output/style.hpp"

namespace bsgrep::output {

/// Prints lines, or their matches, as GNU grep does, and in the variations on that for editors.
class LinePrinter final : public Printer {
 public:
  LinePrinter(const Settings& settings, Writer& out);

  void begin_group() override;
  void lines(const search::Lines& lines, search::Matches& matches) override;

 private:
  /// How the lines of one role look.
  struct Look {
    Look(const Settings& settings, search::Role role);

    Style line;
    Style match;
    std::string separator;
    bool holds_matches;
    std::string name;  ///< of the present file with its separator, or empty
  };

  /// Where a printed line or match stands.
  struct Place {
    std::uint64_t number;
    std::optional<std::size_t> column;
    std::uint64_t offset;
  };

  [[nodiscard]] search::Needs needs_of_format() const override;
  void close_file(const search::FileSummary& summary) override;

  void open_file();
  void print_matches(const Look& look, const search::Lines& lines, search::Matches& matches);
  void print_match(const Look& look, const Place& place, std::string_view text);
  void print_line(const Look& look, LineCursor& cursor);
  void print_line_for_each_match(const Look& look, LineCursor& cursor);
  void print_prefix(const Look& look, const Place& place, bool text_follows);
  void print_field(const Look& look, const Style& style, std::uint64_t value, std::size_t width);
  template <class NextMatch>
  void print_text(const Look& look, std::string_view line, NextMatch next_match);
  template <class NextMatch>
  void print_windows(const Look& look, std::string_view line, NextMatch next_match);
  void print_cut();
  [[nodiscard]] bool is_too_long(std::string_view text) const;

  Look selected_;
  Look context_;
  Style number_style_;
  Style offset_style_;
  Style separator_style_;
  bool numbers_;
  bool columns_;
  bool headings_;
  char terminator_;

  bool file_is_open_ = false;  ///< something was said of the present file
  bool has_prefix_ = false;
  std::size_t number_width_ = 0;
  bool follows_group_ = false;
  bool follows_file_ = false;
};

}  // namespace bsgrep::output
