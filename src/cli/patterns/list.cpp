#include "cli/patterns/list.hpp"

#include <algorithm>
#include <utility>

#include "cli/messages/console.hpp"
#include "cli/messages/notices.hpp"
#include "cli/messages/oddities.hpp"
#include "cli/request.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"
#include "input/oddity.hpp"
#include "input/source.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

std::string decode(const List& list, const Request& request) {
  input::Settings settings{.decompress = request.search.input.decompress};
  if (request.reads_as_text()) settings.marks = input::Marks::decode;
  // --encoding is first of all about the inputs, and their patterns may well be in UTF-8.
  const std::string& encoding = request.search.input.encoding;
  try {
    std::string text = input::decode_whole(list.text, settings);
    if (encoding.empty() || (simd::is_valid_utf8(text) && text.find('\0') == std::string::npos)) {
      return text;
    }
    settings.encoding = encoding;
    return input::decode_whole(list.text, settings);
  } catch (const input::Error& error) {
    throw std::runtime_error(concat({*list.file, ": ", error.what()}));
  }
}

std::string_view hint_for(std::string_view text, unicode::Encoding encoding) {
  if (const std::optional<input::Oddity> oddity = input::find_oddity(text)) {
    return wording(*oddity);
  }
  if (encoding != unicode::Encoding::utf8 || simd::is_valid_utf8(text)) return {};
  return "not valid UTF-8; convert it with iconv, or use --encoding if the inputs are like it";
}

void require_utf8(const List& list) {
  if (simd::is_valid_utf8(list.text)) return;
  const std::vector<std::string_view> lines = split(list.text, '\n');
  const auto is_valid = [](std::string_view line) { return simd::is_valid_utf8(line); };
  const auto number = std::find_if_not(lines.begin(), lines.end(), is_valid) - lines.begin() + 1;
  throw std::runtime_error(concat({*list.file, ":", std::to_string(number),
                                   ": found invalid UTF-8 in pattern; write such a byte as in "
                                   "'(?-u)\\xFF'"}));
}

void drop_cr_before_newlines(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t next = kept; next < text.size(); ++next) {
    if (text[next] != '\r' || text[next + 1] != '\n') text[kept++] = text[next];
  }
  text.resize(kept);
}

}  // namespace

List List::read(std::string_view path, Mode mode) {
  try {
    return {input::read_whole(std::string(path), {}), std::string(path)};
  } catch (const input::Error& error) {
    throw UsageError(concat({path, ": ", cause_in(mode, error.what(), error.code())}));
  }
}

std::string lines_of_file(const List& list, const Request& request, Console& console) {
  if (request.as_ripgrep()) require_utf8(list);
  std::string text = request.as_ripgrep() ? list.text : decode(list, request);
  if (request.reads_as_text()) {
    const std::string_view hint = hint_for(text, request.encoding());
    if (!hint.empty()) console.hint(concat({*list.file, ": ", hint}));
  }
  if (!text.empty() && text.back() != '\n') text += '\n';
  if (request.reads_as_text() || request.as_ripgrep()) drop_cr_before_newlines(text);
  return text;
}

}  // namespace bsgrep::cli
