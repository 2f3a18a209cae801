#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "input/file_id.hpp"
#include "input/settings.hpp"
#include "match/line_format.hpp"
#include "search/pipeline.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::search {

enum class BinaryFiles : std::uint8_t { binary, text, without_match };

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct Settings {
  /// The search fills in `nuls`.
  input::Settings input;

  bool invert = false;
  std::uint64_t max_count = unlimited;  ///< selected lines in each file
  std::uint64_t before_context = 0;
  std::uint64_t after_context = 0;
  /// Whether the first selected line ends the whole search.
  bool quit_when_found = false;

  BinaryFiles binary_files = BinaryFiles::binary;
  /// Besides NUL, what is not valid in this locale is binary data.
  unicode::Locale text_locale = unicode::Locale::c();
  /// Whether a summary gives the first NUL even under BinaryFiles::text.
  bool locate_nul_in_text = false;

  /// Whether to tell of a named input that has an input::Oddity.
  bool hint_oddities = false;
  /// Whether to tell of a named input that is not UTF-8.
  bool hint_invalid_utf8 = false;

  /// What standard input is called in the message of a fault that ends the search.
  std::string standard_input_label;

  /// The file that the results go to, which must not feed on itself.
  std::optional<input::FileId> output_file;

  // No result depends on these.
  std::size_t threads = 1;
  ThreadQuota thread_quota = nullptr;
  /// How long to search before a second thread starts, unless an input is known to be large.
  std::chrono::microseconds time_alone{0};
  /// Each pass runs over this many bytes before the next one does, so that they are still cached.
  std::size_t slice_size = std::size_t{64} << 10;
  /// For findings that wait for their turn to be reported, over all threads.
  std::size_t backlog_bytes = std::size_t{16} << 20;

  [[nodiscard]] match::LineFormat line_format() const { return {input.terminator}; }
};

}  // namespace bsgrep::search
