#pragma once

#include <cstddef>

#include "input/block.hpp"
#include "match/line_format.hpp"
#include "search/settings.hpp"

namespace bsgrep::search {

/// ripgrep reads into a buffer of this size, and looks this far into a mapped file for a NUL.
inline constexpr std::size_t ripgrep_buffer = std::size_t{64} << 10;

/// GNU grep and ripgrep read an input in pieces, and take for binary all the lines that end in or
/// after the first piece with a NUL. This gives the piece that holds `offset`, as offsets into the
/// block. It is cut off at the start of the block, and may reach past the end.
match::Span window_at(const input::Block& block, std::size_t offset, BinaryDetection detection,
                      match::LineFormat format);

}  // namespace bsgrep::search
