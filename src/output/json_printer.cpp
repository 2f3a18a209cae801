#include "output/json_printer.hpp"

#include <utility>

#include "output/json.hpp"

namespace bsgrep::output {

search::Needs JsonPrinter::needs_of_format() const {
  return {.line_numbers = true, .match_spans = true};
}

void JsonPrinter::lines(const search::Lines& lines, search::Matches& matches) {
  open_file();
  for (LineCursor cursor(lines, matches, settings().lines); cursor.advance();) {
    print_line(cursor);
  }
}

void JsonPrinter::open_file() {
  if (file_start_) return;
  file_start_ = out().total();
  open_record("begin");
  out().write("}}\n");
}

void JsonPrinter::open_record(std::string_view type) {
  std::string_view path = file().path;
  if (file().standard_input) {
    const std::string& label = settings().standard_input_label;
    path = label == Settings::unlabelled ? std::string_view("<stdin>") : label;
  }
  out().write(R"({"type":")");
  out().write(type);
  out().write(R"(","data":{"path":)");
  write_json_data(out(), path);
}

void JsonPrinter::print_line(LineCursor& cursor) {
  const std::string_view line = cursor.whole_line();
  const bool selected = cursor.role() == search::Role::selected;
  open_record(selected ? "match" : "context");
  out().write(R"(,"lines":)");
  write_json_data(out(), line);
  print_number(R"(,"line_number":)", cursor.number());
  print_number(R"(,"absolute_offset":)", cursor.offset());
  out().write(R"(,"submatches":[)");
  // Readers count on a submatch in a line that matched, but the search does not place empty ones.
  if (selected && !settings().invert && !cursor.peek_match()) {
    print_submatch(line, {});
    ++empty_matches_;
  }
  while (const std::optional<match::Span> span = cursor.next_match()) {
    print_submatch(line, *span);
    if (cursor.peek_match()) out().write(',');
  }
  out().write("]}}\n");
}

void JsonPrinter::print_submatch(std::string_view line, match::Span span) {
  out().write(R"({"match":)");
  write_json_data(out(), line.substr(span.begin, span.end - span.begin));
  print_number(R"(,"start":)", span.begin);
  print_number(R"(,"end":)", span.end);
  out().write('}');
}

void JsonPrinter::close_file(const search::FileSummary& summary) {
  if (summary.selected_lines > 0) open_file();  // A binary file matches without any lines.
  if (!file_start_) return;
  Statistics statistics{.matches = std::exchange(empty_matches_, 0),
                        .bytes_printed = out().total() - *file_start_};
  statistics.add(summary);
  matches_ += statistics.matches;
  bytes_printed_ += statistics.bytes_printed;
  file_start_.reset();

  open_record("end");
  out().write(R"(,"binary_offset":)");
  summary.first_nul ? out().write_number(*summary.first_nul) : out().write("null");
  print_stats(statistics);
}

void JsonPrinter::print_statistics(const Statistics& statistics, std::chrono::nanoseconds total) {
  Statistics all = statistics;
  all.matches = matches_;
  all.bytes_printed = bytes_printed_;
  print_duration(R"({"type":"summary","data":{"elapsed_total":)", total);
  print_stats(all);
}

/// The last field of its record.
void JsonPrinter::print_stats(const Statistics& statistics) {
  print_duration(R"(,"stats":{"elapsed":)", statistics.searching);
  print_number(R"(,"searches":)", statistics.files);
  print_number(R"(,"searches_with_match":)", statistics.files_with_matches);
  print_number(R"(,"bytes_searched":)", statistics.bytes_searched);
  print_number(R"(,"bytes_printed":)", statistics.bytes_printed);
  print_number(R"(,"matched_lines":)", statistics.selected_lines);
  print_number(R"(,"matches":)", statistics.matches);
  out().write("}}}\n");
}

void JsonPrinter::print_number(std::string_view lead, std::uint64_t number) {
  out().write(lead);
  out().write_number(number);
}

void JsonPrinter::print_duration(std::string_view lead, std::chrono::nanoseconds time) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
  out().write(lead);
  print_number(R"({"secs":)", seconds.count());
  print_number(R"(,"nanos":)", (time - seconds).count());
  out().write(R"(,"human":")" + in_seconds(time) + R"(s"})");
}

}  // namespace bsgrep::output
