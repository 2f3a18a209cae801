#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "cli/options/values.hpp"
#include "cli/settings/settings.hpp"
#include "cli/system/cores.hpp"
#include "input/walk/name_filter.hpp"

namespace bsgrep::cli {
namespace {

using search::BinaryFiles;

std::size_t block_size(std::string_view text) {
  constexpr std::uint64_t largest = std::uint64_t{1} << 30;
  return std::clamp<std::uint64_t>(parse_count(text, "BSGREP_BLOCK_SIZE"), 1, largest);
}

/// ripgrep maps a few named files and reads all others, and it looks for NULs differently in each.
bool ripgrep_would_map(const Request& request) {
  constexpr std::size_t most_files = 10;
  const auto is_file = [](const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  };
  if (request.maps_files) return *request.maps_files;
  const std::vector<std::string>& paths = request.operands.paths;
  return !paths.empty() && paths.size() <= most_files &&
         std::all_of(paths.begin(), paths.end(), is_file);
}

void treat_binary_as_ripgrep(search::Settings& settings, const Request& request) {
  settings.binary_files = settings.input.terminator == '\0'
                              ? BinaryFiles::text
                              : request.binary_files.value_or(BinaryFiles::skip_unless_named);
  settings.binary_detection = ripgrep_would_map(request) ? search::BinaryDetection::by_line
                                                         : search::BinaryDetection::by_buffer;
}

void treat_binary_as_grep(search::Settings& settings, const Request& request) {
  settings.binary_files = request.binary_files.value_or(BinaryFiles::binary);
  if (request.mode == Mode::grep) settings.text_locale = request.syntax.locale;
  // JSON can carry any bytes. Like ripgrep, we spare its reader only the binary files of a tree.
  if (settings.binary_files == BinaryFiles::binary &&
      report(request, Destination::other) == output::Report::json &&
      directories(request) != input::Directories::recurse) {
    settings.binary_files = BinaryFiles::text;
    settings.locate_nul_in_text = settings.input.terminator != '\0';
  }
}

void choose_threads(search::Settings& settings, const Request& request) {
  settings.threads = request.threads > 0 ? request.threads : cores_by_affinity();
  if (request.threads > 0) return;
  settings.thread_quota = [] { return quota_in_cores("/"); };
  // About twice what a thread costs in a virtual machine, with its memory and its end.
  settings.time_alone = std::chrono::milliseconds(2);
}

/// Totals need every input, and so does ripgrep's question whether one of them lacks a match.
bool first_line_settles_it(const Request& request) {
  if (!request.quiet || request.output.statistics) return false;
  return !request.as_ripgrep() ||
         (!request.json && request.listing != output::Report::files_without_match);
}

}  // namespace

search::Settings search_settings(const Request& request) {
  search::Settings settings = request.search;
  settings.before_context = request.before_context.value_or(request.context.value_or(0));
  settings.after_context = request.after_context.value_or(request.context.value_or(0));
  settings.quit_when_found = first_line_settles_it(request);
  settings.input.standard_input_label = request.output.standard_input_label;
  settings.output_file = input::regular_file_id(STDOUT_FILENO);
  choose_threads(settings, request);
  if (request.as_ripgrep()) {
    treat_binary_as_ripgrep(settings, request);
  } else {
    treat_binary_as_grep(settings, request);
  }

  input::Settings& input = settings.input;
  if (request.raw_bytes) input.marks = input::Marks::data;
  input.hints = request.reads_as_text();
  if (!request.preprocessor_globs.empty()) {
    input.preprocessor.applies_to = input::choose_by_globs(request.preprocessor_globs);
  }
  if (request.maps_files == false) input.map_threshold = input::Settings::never_map;
  if (const auto size = environment("BSGREP_BLOCK_SIZE")) input.block_size = block_size(*size);
  return settings;
}

}  // namespace bsgrep::cli
