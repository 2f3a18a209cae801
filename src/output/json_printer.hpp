#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

#include "output/line_cursor.hpp"
#include "output/printer.hpp"

namespace bsgrep::output {

/// Prints JSON Lines in ripgrep's schema.
class JsonPrinter final : public Printer {
 public:
  using Printer::Printer;

  void lines(const search::Lines& lines, search::Matches& matches) override;

 private:
  [[nodiscard]] search::Needs needs_of_format() const override;
  void close_file(const search::FileSummary& summary) override;
  void print_statistics(const Statistics& statistics, std::chrono::nanoseconds total) override;

  void open_file();
  void open_record(std::string_view type);
  void print_line(LineCursor& cursor);
  void print_submatch(std::string_view line, match::Span span);
  void print_number(std::string_view lead, std::uint64_t number);
  void print_duration(std::string_view lead, std::chrono::nanoseconds time);
  void print_stats(const Statistics& statistics);

  std::optional<std::uint64_t> file_start_;  ///< in the output, once the file has a record
  std::uint64_t empty_matches_ = 0;          ///< in the present file
  // Over all files.
  std::uint64_t matches_ = 0;
  std::uint64_t bytes_printed_ = 0;
};

}  // namespace bsgrep::output
