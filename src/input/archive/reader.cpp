#include "input/archive/reader.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <utility>

#include "input/shared_library.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::input {
namespace {

struct Libarchive : SharedLibrary {
  Libarchive() : SharedLibrary("libarchive.so.13") {}

  BSGREP_LOADED(archive_read_new);
  BSGREP_LOADED(archive_read_free);
  BSGREP_LOADED(archive_read_support_format_by_code);
  BSGREP_LOADED(archive_read_set_seek_callback);
  BSGREP_LOADED(archive_read_open);
  BSGREP_LOADED(archive_read_next_header);
  BSGREP_LOADED(archive_read_header_position);
  BSGREP_LOADED(archive_read_data_block);
  BSGREP_LOADED(archive_filter_bytes);
  BSGREP_LOADED(archive_error_string);
  BSGREP_LOADED(archive_entry_pathname);
  BSGREP_LOADED(archive_entry_hardlink);
  BSGREP_LOADED(archive_entry_filetype);
  BSGREP_LOADED(archive_entry_nlink);
  BSGREP_LOADED(archive_entry_size);
  BSGREP_LOADED(archive_entry_size_is_set);
  BSGREP_LOADED(archive_entry_is_encrypted);
};

const Libarchive& libarchive() {
  static const Libarchive library;
  if (!library.is_complete()) {
    throw Error(ELIBACC,
                "cannot open archives, since libarchive (libarchive.so.13) is not installed");
  }
  return library;
}

/// libarchive gives names in the encoding of the thread's locale, and none where that fails.
class Utf8Names {
 public:
  Utf8Names() {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = ::uselocale(utf8);
  }
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() { ::uselocale(previous_); }

 private:
  locale_t previous_;
};

la_ssize_t read_feed(::archive* /*archive*/, void* feed, const void** data) {
  try {
    const std::string_view bytes = static_cast<Feed*>(feed)->next();
    *data = bytes.data();
    return std::ssize(bytes);
  } catch (const std::exception&) {
    return ARCHIVE_FATAL;
  }
}

la_int64_t seek_feed(::archive* /*archive*/, void* context, la_int64_t offset, int whence) {
  Feed& feed = *static_cast<Feed*>(context);
  if (whence != SEEK_SET) offset += whence == SEEK_END ? *feed.size() : feed.position();
  try {
    if (offset < 0) return ARCHIVE_FATAL;
    feed.seek(offset);
    return static_cast<la_int64_t>(feed.position());
  } catch (const std::exception&) {
    return ARCHIVE_FATAL;
  }
}

std::optional<Header> header_of(::archive_entry* entry, ArchiveFormat format) {
  const Libarchive& library = libarchive();
  const char* const name = library.archive_entry_pathname(entry);
  const char* const link = library.archive_entry_hardlink(entry);
  const auto type = library.archive_entry_filetype(entry);
  if (type != AE_IFREG && type != 0) return std::nullopt;
  Header header{.name = name != nullptr ? name : "?",
                .link = link != nullptr ? link : "",
                .has_other_names = library.archive_entry_nlink(entry) > 1,
                .encrypted = library.archive_entry_is_encrypted(entry) != 0};
  if (library.archive_entry_size_is_set(entry) != 0) {
    header.size = library.archive_entry_size(entry);
  }
  // ar keeps its tables of symbols and of long names as members.
  const bool is_table = header.name.starts_with('/') || header.name.starts_with("__.SYMDEF");
  return format == ArchiveFormat::ar && is_table ? std::nullopt : std::optional(std::move(header));
}

}  // namespace

std::optional<Header> ArchiveReader::next() {
  const Utf8Names utf8_names;
  if (archive_ == nullptr) open();
  while (true) {
    ::archive_entry* entry = nullptr;
    const int outcome = libarchive().archive_read_next_header(archive_, &entry);
    if (outcome == ARCHIVE_EOF) {
      if (!reach_next_archive()) return std::nullopt;
      open();
      continue;
    }
    // A warning is about an attribute, or a name that is not in the encoding that it claims.
    if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN) throw last_error();
    offset_ = hole_ = 0;
    data_ = {};
    fault_.reset();
    ended_ = false;
    if (std::optional<Header> header = header_of(entry, format_)) return header;
  }
}

std::string_view ArchiveReader::read() {
  static constexpr std::array<char, 16384> nuls{};
  while (hole_ == 0 && data_.empty() && !ended_) fetch();
  if (hole_ > 0) {
    const std::size_t size = std::min<std::uint64_t>(hole_, nuls.size());
    hole_ -= size;
    return {nuls.data(), size};
  }
  if (data_.empty() && fault_) throw Error(*fault_);
  return std::exchange(data_, {});
}

void ArchiveReader::fetch() {
  const void* data = nullptr;
  std::size_t size = 0;
  auto offset = static_cast<la_int64_t>(offset_);
  const int outcome = libarchive().archive_read_data_block(archive_, &data, &size, &offset);
  ended_ = outcome != ARCHIVE_OK;
  if (ended_ && outcome != ARCHIVE_EOF) fault_ = last_error();
  // A wrong checksum is a warning that comes with the last of the data.
  if (outcome < ARCHIVE_WARN) return;
  if (data != nullptr) data_ = {static_cast<const char*>(data), size};
  hole_ = std::max<std::uint64_t>(offset, offset_) - offset_;
  offset_ += hole_ + data_.size();
}

void ArchiveReader::open() {
  constexpr std::array codes{ARCHIVE_FORMAT_TAR, ARCHIVE_FORMAT_CPIO, ARCHIVE_FORMAT_AR,
                             ARCHIVE_FORMAT_ZIP, ARCHIVE_FORMAT_7ZIP};
  const Libarchive& library = libarchive();
  close();
  archive_ = library.archive_read_new();
  if (archive_ == nullptr) throw Error(ENOMEM);
  origin_ = feed_.position();
  library.archive_read_support_format_by_code(archive_, codes[static_cast<std::size_t>(format_)]);
  if (feed_.size()) library.archive_read_set_seek_callback(archive_, seek_feed);
  if (library.archive_read_open(archive_, &feed_, nullptr, read_feed, nullptr) < ARCHIVE_WARN) {
    throw last_error();
  }
}

void ArchiveReader::close() {
  if (archive_ != nullptr) libarchive().archive_read_free(std::exchange(archive_, nullptr));
}

/// Makes sure that nothing is lost at the end of an archive. Another may follow a tar or a cpio, as
/// in the file that Linux boots from.
bool ArchiveReader::reach_next_archive() {
  const auto end = libarchive().archive_filter_bytes(archive_, 0);
  bool is_whole = true;
  Intake* rest = nullptr;
  if (format_ == ArchiveFormat::zip) {
    constexpr std::uint64_t longest_end_record = 22 + 65535;
    const std::uint64_t size = feed_.size().value_or(0);
    is_whole = feed_.drain_through("PK\5\6", size - std::min(size, longest_end_record));
  } else if (format_ != ArchiveFormat::seven_zip) {
    // A tar ends with blocks of NULs.
    is_whole =
        format_ != ArchiveFormat::tar || end > libarchive().archive_read_header_position(archive_);
    rest = feed_.rest_after(origin_ + end);
  }
  if (rest != nullptr && find_archive_format(*rest) == format_) return true;
  if (const std::optional<Error> fault = feed_.fault()) throw Error(*fault);
  if (!is_whole || (rest != nullptr && format_ == ArchiveFormat::ar)) throw truncation();
  if (rest != nullptr) throw Error(EILSEQ, "data after the end of the archive was not searched");
  return false;
}

Error ArchiveReader::truncation() const {
  return {EILSEQ, "truncated " + std::string(name_of(format_)) + " archive"};
}

Error ArchiveReader::last_error() const {
  if (const std::optional<Error> fault = feed_.fault()) return *fault;
  const char* const text = libarchive().archive_error_string(archive_);
  std::string message = "damaged " + std::string(name_of(format_)) + " archive";
  if (text != nullptr) message = "cannot read " + std::string(name_of(format_)) + " data: " + text;
  message.erase(message.find_last_not_of(" \n") + 1);
  return {EILSEQ, unicode::escape_controls(message, unicode::Encoding::utf8)};
}

}  // namespace bsgrep::input
