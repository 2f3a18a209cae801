#include "index/inspection.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <chrono>

#include "index/summary.hpp"
#include "input/archive/format.hpp"
#include "input/decode/decompressor.hpp"
#include "input/error.hpp"

namespace bsgrep::index {
namespace {

constexpr std::int64_t one_second = 1'000'000'000;

/// A larger file holds nearly every gram, or is a log that never stays as it is.
constexpr std::uint64_t largest_summarised = std::uint64_t{256} << 20;

std::int64_t nanoseconds(timespec time) {
  // Times that are centuries away wrap around, which keeps them apart.
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * one_second +
                                   time.tv_nsec);
}

/// Whether some options would search other bytes than these.
bool may_be_decoded(std::string_view start, std::string_view name) {
  using namespace std::string_view_literals;
  return start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") ||
         start.starts_with("\0\0\xFE\xFF"sv) || input::is_compressed(start) ||
         input::compression_by_name(name) != nullptr || input::archive_format_of(start);
}

}  // namespace

Stamp stamp_of(const input::Status& status) {
  return {static_cast<std::uint64_t>(status.st_size), status.st_ino, nanoseconds(status.st_mtim),
          nanoseconds(status.st_ctim)};
}

bool is_settled(const Stamp& stamp) {
  // The clock of files ticks in milliseconds, or in some places in whole seconds. The rest is for a
  // write that has set the time and is still under way.
  const std::int64_t margin = stamp.changed % one_second == 0 ? 3 * one_second : one_second;
  const std::chrono::nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  return std::max(stamp.modified, stamp.changed) < now.count() - margin;
}

std::optional<Inspection> inspect(input::Location file, std::string_view name,
                                  const Stamp& stamp) try {
  if (stamp.size > largest_summarised) return Inspection{};
  const input::Descriptor opened = input::open(file, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  Summariser summariser(stamp.size);
  Content content = Content::text;
  std::array<char, std::size_t{64} << 10> buffer;
  for (std::uint64_t offset = 0;; offset += buffer.size() - (gram_length - 1)) {
    const std::uint64_t due = std::min<std::uint64_t>(buffer.size(), stamp.size - offset);
    const ssize_t size =
        ::pread(opened.number(), buffer.data(), buffer.size(), static_cast<off_t>(offset));
    if (size != static_cast<ssize_t>(due)) return std::nullopt;
    const std::string_view piece(buffer.data(), due);
    if (offset == 0 && may_be_decoded(piece, name)) return Inspection{};
    if (piece.starts_with("\uFEFF") || piece.find('\0') != std::string_view::npos) {
      content = Content::binary;
    }
    summariser.add(piece);
    if (piece.size() < buffer.size()) break;
  }
  if (stamp_of(input::status_of(opened.number())) != stamp) return std::nullopt;
  Bits summary = std::move(summariser).finish();
  return summary.empty() ? Inspection{} : Inspection{content, std::move(summary)};
} catch (const input::Error&) {
  return std::nullopt;
}

}  // namespace bsgrep::index
