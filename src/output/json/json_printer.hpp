#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

#include "output/line_cursor.hpp"
#include "output/printer.hpp"

namespace bsgrep::output {

/// Prints JSON Lines in ripgrep's schema: all the records, or under Report::nothing the summary
/// alone.
class JsonPrinter final : public Printer {
 public:
  using Printer::Printer;

  void lines(const search::Lines& lines, search::Matches& matches) override;

 private:
  [[nodiscard]] search::Needs needs_of_format() const override;
  void close_file(const search::FileSummary& summary) override;
  [[nodiscard]] std::uint64_t bytes_printed() const override { return bytes_printed_; }
  void print_statistics(const Statistics& statistics, std::chrono::nanoseconds total) override;

  void open_file();
  void open_record(std::string_view type);
  void print_record(LineCursor& cursor);
  void print_submatch(const LineCursor& cursor, const search::Match& match);
  void print_number(std::string_view lead, std::uint64_t number);

  std::optional<std::uint64_t> file_start_;  ///< in the output, once the file has a record
  std::uint64_t bytes_printed_ = 0;          ///< over all files
};

}  // namespace bsgrep::output
