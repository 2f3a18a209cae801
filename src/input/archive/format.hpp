#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "input/stream.hpp"

namespace bsgrep::input {

enum class ArchiveFormat : std::uint8_t { tar, cpio, ar, zip, seven_zip };

std::string_view name_of(ArchiveFormat format);

/// The format that these first bytes announce.
std::optional<ArchiveFormat> archive_format_of(std::string_view first_bytes);

/// The same, reading on only while the answer is open.
std::optional<ArchiveFormat> find_archive_format(Intake& intake);

/// So many first bytes give the first block of any compressed format.
inline constexpr std::size_t archive_sample_size = std::size_t{1} << 20;

/// Whether these are the first bytes of an archive, compressed or not.
bool holds_archive(std::string_view first_bytes, std::string_view path);

}  // namespace bsgrep::input
