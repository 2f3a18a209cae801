#include "output/json/json_printer.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "output/json/text.hpp"
#include "output/pattern_numbers.hpp"

namespace bsgrep::output {
namespace {

/// ripgrep sorts the keys of its summary, though not those of its other records.
enum class Keys : std::uint8_t { as_given, sorted };

using Members = std::vector<std::pair<std::string_view, std::string>>;

std::string json_object(Members members, Keys keys) {
  if (keys == Keys::sorted) std::sort(members.begin(), members.end());
  std::string text;
  for (const auto& [key, value] : members) {
    text.append(text.empty() ? "{\"" : ",\"").append(key).append("\":").append(value);
  }
  return text + '}';
}

std::string json_duration(std::chrono::nanoseconds time, Keys keys) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
  return json_object({{"secs", std::to_string(seconds.count())},
                      {"nanos", std::to_string((time - seconds).count())},
                      {"human", '"' + in_seconds(time) + "s\""}},
                     keys);
}

std::string json_statistics(const Statistics& statistics, Keys keys) {
  return json_object({{"elapsed", json_duration(statistics.searching, keys)},
                      {"searches", std::to_string(statistics.files)},
                      {"searches_with_match", std::to_string(statistics.files_with_matches)},
                      {"bytes_searched", std::to_string(statistics.bytes_searched)},
                      {"bytes_printed", std::to_string(statistics.bytes_printed)},
                      {"matched_lines", std::to_string(statistics.selected_lines)},
                      {"matches", std::to_string(statistics.matches)}},
                     keys);
}

}  // namespace

search::Needs JsonPrinter::needs_of_format() const {
  if (settings().report == Report::nothing) {
    return {.detail = search::Detail::count, .empties = search::Empties::all};
  }
  return {.line_numbers = settings().line_numbers || !settings().as_ripgrep(),
          .match_spans = true,
          .empties = search::Empties::all,
          .which = settings().which_of ? search::Which::of_lines : search::Which::none,
          .any_bytes = true};
}

void JsonPrinter::lines(const search::Lines& lines, search::Matches& matches) {
  open_file();
  const Cuts cuts = lines.joined ? Cuts::none : Cuts::at_terminators;
  for (LineCursor cursor(lines, matches, settings().lines, cuts); cursor.advance();) {
    print_record(cursor);
  }
}

void JsonPrinter::open_file() {
  if (file_start_) return;
  file_start_ = out().total();
  open_record("begin");
  out().write("}}\n");
}

void JsonPrinter::open_record(std::string_view type) {
  const bool unlabelled = file().standard_input && path() == Settings::unlabelled;
  out().write(R"({"type":")");
  out().write(type);
  out().write(R"(","data":{"path":)");
  write_json_data(out(), unlabelled ? "<stdin>" : path());
}

void JsonPrinter::print_record(LineCursor& cursor) {
  const search::Lines& lines = cursor.lines();
  open_record(lines.role == search::Role::selected ? "match" : "context");
  out().write(R"(,"lines":)");
  write_json_data(out(), cursor.line());
  out().write(R"(,"line_number":)");
  const bool numbered = settings().line_numbers || !settings().as_ripgrep();
  numbered ? out().write_number(cursor.number()) : out().write("null");
  print_number(R"(,"absolute_offset":)", cursor.offset());
  out().write(R"(,"submatches":[)");
  while (const search::Match* const match = cursor.match()) {
    print_submatch(cursor, *match);
    cursor.pass_match();
    if (cursor.match() != nullptr) out().write(',');
  }
  out().write(']');
  if (settings().which_of) {
    out().write(R"(,"patterns":[)");
    write_pattern_numbers(out(), lines.patterns);
    out().write(']');
  }
  if (lines.role == search::Role::heading) out().write(R"(,"heading":true)");
  out().write("}}\n");
}

void JsonPrinter::print_submatch(const LineCursor& cursor, const search::Match& match) {
  const match::Span span = cursor.within_line(match);
  out().write(R"({"match":)");
  write_json_data(out(), cursor.line().substr(span.begin, span.end - span.begin));
  if (cursor.lines().replaced) {
    out().write(R"(,"replacement":)");
    write_json_data(out(), match.replacement);
  }
  print_number(R"(,"start":)", span.begin);
  print_number(R"(,"end":)", span.end);
  if (settings().distances) print_number(R"(,"distance":)", match.distance);
  if (settings().which_of) {
    out().write(R"(,"pattern":)");
    write_pattern_numbers(out(), {&match.pattern, 1});
  }
  out().write('}');
}

void JsonPrinter::close_file(const search::FileSummary& summary) {
  if (settings().report == Report::nothing) return;
  if (summary.selected_lines > 0) open_file();  // A binary file matches without any lines.
  if (!file_start_) return;
  Statistics statistics{.bytes_printed = out().total() - *file_start_};
  statistics.add(summary);
  bytes_printed_ += statistics.bytes_printed;
  file_start_.reset();

  open_record("end");
  out().write(R"(,"binary_offset":)");
  summary.first_nul ? out().write_number(*summary.first_nul) : out().write("null");
  out().write(R"(,"stats":)" + json_statistics(statistics, Keys::as_given) + "}}\n");
}

void JsonPrinter::print_statistics(const Statistics& statistics, std::chrono::nanoseconds total) {
  const Keys keys = settings().as_ripgrep() ? Keys::sorted : Keys::as_given;
  const std::string data = json_object(
      {{"elapsed_total", json_duration(total, keys)}, {"stats", json_statistics(statistics, keys)}},
      keys);
  out().write(json_object({{"type", R"("summary")"}, {"data", data}}, keys) + '\n');
}

void JsonPrinter::print_number(std::string_view lead, std::uint64_t number) {
  out().write(lead);
  out().write_number(number);
}

}  // namespace bsgrep::output
