#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "output/line_cursor.hpp"
#include "output/lines/look.hpp"
#include "output/lines/painter.hpp"
#include "output/lines/prefix.hpp"
#include "output/printer.hpp"

namespace bsgrep::output {

/// Prints lines, or their matches, as GNU grep and ripgrep do.
class LinePrinter final : public Printer {
 public:
  LinePrinter(const Settings& settings, Writer& out);

  void begin_group() override;
  void lines(const search::Lines& lines, search::Matches& matches) override;

 private:
  [[nodiscard]] search::Needs needs_of_format() const override;
  void close_file(const search::FileSummary& summary) override;
  [[nodiscard]] std::uint64_t bytes_printed() const override;

  [[nodiscard]] const Look& look_of(search::Role role) const {
    return looks_[static_cast<std::size_t>(role)];
  }
  void open_file();
  void print_binary_note(const search::FileSummary& summary);

  void print_bare_matches(const search::Lines& lines, search::Matches& matches);
  void print_restated(const Look& look, LineCursor& cursor);
  void print(const Look& look, LineCursor& cursor);
  void print_line(const Look& look, LineCursor& cursor);
  void print_each_match(const Look& look, LineCursor& cursor);
  void print_line_for_each_match(const Look& look, LineCursor& cursor);
  [[nodiscard]] bool is_blank(std::string_view line) const;

  std::array<Look, 3> looks_;  ///< by role
  Prefix prefix_;
  Painter painter_;

  /// The result being printed, where it had to be restated: with its replacements made, or to have
  /// all its matches at hand.
  std::string restated_text_;
  search::MatchStore restated_matches_;
  const search::MatchStore* known_matches_ = nullptr;
  /// ripgrep gives all the lines of one result the column of its first match.
  std::optional<std::size_t> joined_column_;

  bool file_is_open_ = false;  ///< something was said of the present file
  bool follows_group_ = false;
  bool follows_file_ = false;
};

}  // namespace bsgrep::output
