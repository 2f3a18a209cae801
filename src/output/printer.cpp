#include "output/printer.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::output {

void Statistics::add(const search::FileSummary& file) {
  ++files;
  if (file.selected_lines > 0) ++files_with_matches;
  selected_lines += file.selected_lines;
  matches += file.matches;
  bytes_searched += file.bytes_searched;
  searching += file.elapsed;
}

std::string in_seconds(std::chrono::nanoseconds time) {
  constexpr std::int64_t million = 1'000'000;
  const std::int64_t micros = std::chrono::round<std::chrono::microseconds>(time).count();
  return std::to_string(micros / million) + "." +
         std::to_string(million + micros % million).substr(1);
}

search::Needs Printer::needs() const {
  search::Needs needs = needs_of_format();
  if (keeps_statistics()) needs.match_count = needs.timing = true;
  if (keeps_statistics()) needs.detail = std::max(needs.detail, search::Detail::count);
  if (settings_.as_ripgrep()) needs.empties = search::Empties::all_but_final;
  return needs;
}

void Printer::begin_file(const search::File& file) { file_ = file; }

void Printer::end_file(const search::FileSummary& summary) {
  statistics_.add(summary);
  // Unless it prints lines, ripgrep takes each that an inverted search selects for a match.
  if (settings_.as_ripgrep() && settings_.invert && !needs_of_format().lines()) {
    statistics_.matches += summary.selected_lines;
  }
  close_file(summary);
}

void Printer::add_spared(input::Spared spared) {
  statistics_.files += spared.files;
  statistics_.bytes_searched += spared.bytes;
}

void Printer::pause() {
  if (settings_.line_buffered) out_.flush();
}

void Printer::finish() {
  statistics_.bytes_printed = bytes_printed();
  if (keeps_statistics()) print_statistics(statistics_, std::chrono::steady_clock::now() - began_);
  out_.flush();
}

/// ripgrep does not count names and counts.
std::uint64_t Printer::bytes_printed() const { return settings_.as_ripgrep() ? 0 : out_.total(); }

void Printer::print_statistics(const Statistics& statistics, std::chrono::nanoseconds total) {
  const std::initializer_list<std::pair<std::uint64_t, std::string_view>> counts{
      {statistics.matches, " matches\n"},
      {statistics.selected_lines, " matched lines\n"},
      {statistics.files_with_matches, " files contained matches\n"},
      {statistics.files, " files searched\n"},
      {statistics.bytes_printed, " bytes printed\n"},
      {statistics.bytes_searched, " bytes searched\n"},
  };
  out_.write('\n');
  for (const auto& [count, label] : counts) {
    out_.write_number(count);
    out_.write(label);
  }
  out_.write(in_seconds(statistics.searching) + " seconds spent searching\n");
  out_.write(in_seconds(total) + " seconds total\n");
}

bool Printer::keeps_statistics() const {
  return settings_.statistics || settings_.report == Report::json || settings_.json_summary;
}

bool Printer::shows_name() const {
  return settings_.names == Names::all ||
         (settings_.names == Names::found_in_directories && !file_.named);
}

std::string_view Printer::path() const {
  return file_.standard_input ? settings_.standard_input_label : file_.path;
}

std::optional<std::string> Printer::location() const {
  return file_.standard_input ? std::nullopt : paths_.location(file_.path);
}

void Printer::print_name() const {
  if (!settings_.palette) return out_.write(paths_.plain(path()));
  out_.write_escape(paths_.linked(path(), location()), path().size());
}

}  // namespace bsgrep::output
