#include "match/foreign/libc_regex.hpp"

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <mutex>
#include <stdexcept>
#include <string>

namespace bsgrep::match {
namespace {

/// The library counts in `int`, and doubles its buffers.
constexpr std::size_t longest_line = std::size_t{1} << 29;

regoff_t length_of(std::string_view line) {
  if (line.size() > longest_line) {
    throw std::runtime_error("line longer than the limit of 512 MiB for back-references");
  }
  return static_cast<regoff_t>(line.size());
}

/// Some failures to allocate come back as "no match", and only errno tells.
template <class Call>
std::optional<std::size_t> answer_of(Call call) {
  errno = 0;
  const regoff_t result = call();
  if (result >= 0) return static_cast<std::size_t>(result);
  if (result < -1 || errno == ENOMEM) throw std::runtime_error("memory exhausted");
  return std::nullopt;
}

}  // namespace

LibcRegex::LibcRegex(std::string_view pattern, syntax::Case letter_case) {
  // A map of first bytes makes a search quicker, and regfree releases it. With one, the library
  // misses matches after a letter whose other case is longer.
  if (letter_case != syntax::Case::ignore) {
    compiled_.fastmap = static_cast<char*>(std::malloc(UCHAR_MAX + 1));
  }

  // The syntax is a global of the library.
  static std::mutex syntax_mutex;
  const std::lock_guard lock(syntax_mutex);
  const reg_syntax_t previous = re_set_syntax((RE_SYNTAX_POSIX_EXTENDED & ~RE_DOT_NOT_NULL) |
                                              (letter_case == syntax::Case::ignore ? RE_ICASE : 0));
  const char* const fault = re_compile_pattern(pattern.data(), pattern.size(), &compiled_);
  re_set_syntax(previous);
  if (fault == nullptr) return;
  regfree(&compiled_);
  throw std::runtime_error(fault);
}

LibcRegex::~LibcRegex() {
  regfree(&compiled_);
  std::free(groups_.start);
  std::free(groups_.end);
}

std::optional<std::size_t> LibcRegex::first_begin(std::string_view line, std::size_t from) {
  const regoff_t length = length_of(line);
  const auto start = static_cast<regoff_t>(from);
  return answer_of(
      [&] { return re_search(&compiled_, line.data(), length, start, length - start, &groups_); });
}

std::optional<std::size_t> LibcRegex::longest_end(std::string_view line, std::size_t begin,
                                                  std::size_t limit) {
  const std::optional<std::size_t> length = answer_of([&] {
    return re_match_2(&compiled_, line.data(), length_of(line), line.data(), 0,
                      static_cast<regoff_t>(begin), &groups_, static_cast<regoff_t>(limit));
  });
  return length ? std::optional(begin + *length) : std::nullopt;
}

}  // namespace bsgrep::match
