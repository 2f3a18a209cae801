#include "input/ignore/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <memory>

#include "input/walk/listing.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::input {
namespace {

/// Rules for the `Icon\r` files of macOS hold a CR on purpose, before a line end or a `]`.
bool has_lone_cr(std::string_view line) {
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    if (line[i] == '\r' && line[i + 1] != '\r' && line[i + 1] != ']') return true;
  }
  return false;
}

std::string_view fault_in_form(std::string_view line) {
  if (line.find('\0') != std::string_view::npos) {
    return "looks like UTF-16, so its rules are misread; convert it with iconv -f UTF-16";
  }
  if (has_lone_cr(line)) {
    return "its lines end with a lone CR, so they are read as one rule; convert it with "
           "tr '\\r' '\\n'";
  }
  if (line.starts_with('#') || is_utf8(line)) return {};
  return "not valid UTF-8, so its rules do not match names that are; convert it with iconv";
}

}  // namespace

bool Site::may_hold(std::string_view name) const {
  return listing == nullptr || listing->contains(name);
}

std::vector<Site> sites_above(std::string_view absolute, std::size_t size) {
  std::vector<Site> sites;
  for (; size < absolute.size(); size = absolute.find('/', size) + 1) {
    sites.push_back(Site::above(absolute.substr(0, size)));
  }
  return sites;
}

std::string read_small_file(const std::string& path) {
  const Descriptor file = open({nullptr, path.c_str()}, O_RDONLY);
  std::string bytes;
  std::array<char, std::size_t{32} * 1024> buffer;
  while (const ssize_t size = ::read(file.number(), buffer.data(), buffer.size())) {
    if (size > 0) bytes.append(buffer.data(), size);
    if (size < 0 && errno != EINTR) throw Error(errno);
  }
  return bytes;
}

std::string read_if_present(const std::string& path, Notes* notes) {
  const std::optional<Status> status = status_if_present(path);
  if (!status || !S_ISREG(status->st_mode)) return {};
  try {
    return read_small_file(path);
  } catch (const Error& error) {
    if (notes != nullptr) notes->push_back(Entry::warning(path, error));
    return {};
  }
}

std::vector<std::string_view> lines_of_rules(std::string_view text) {
  constexpr std::string_view mark = "\uFEFF";
  if (text.starts_with(mark)) text.remove_prefix(mark.size());
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view& line = lines.emplace_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
  }
  return lines;
}

void hint_at_form(const std::string& path, std::string_view text, Notes& notes) {
  for (const std::string_view line : lines_of_rules(text)) {
    if (const std::string_view fault = fault_in_form(line); !fault.empty()) {
      return notes.push_back(Entry::note(Entry::Kind::hint, path, std::string(fault)));
    }
  }
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const unicode::Decoded first = unicode::decode_first(text);
    if (unicode::is_stray_byte(first.value)) return false;
    text.remove_prefix(first.length);
  }
  return true;
}

std::optional<Status> status_if_present(const std::string& path, int flags) {
  // Most of these files are absent, and a first exception costs more than a small search.
  Status status{};
  if (::fstatat(AT_FDCWD, path.c_str(), &status, flags) == 0) return status;
  if (path.size() < PATH_MAX) return std::nullopt;
  try {
    return status_of({nullptr, path.c_str()}, flags);
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::string real_folder(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> real(::realpath(path.c_str(), nullptr),
                                                         std::free);
  std::string folder = real ? real.get() : "";
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  return folder;
}

std::string resolve(std::string_view folder, std::string_view path) {
  return std::string(path.starts_with('/') ? "" : folder).append(path);
}

std::optional<std::string> environment(const char* name) {
  const char* const value = std::getenv(name);
  if (value == nullptr) return std::nullopt;
  return value;
}

}  // namespace bsgrep::input
