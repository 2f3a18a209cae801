#pragma once

#include <cstddef>
#include <deque>

#include "input/block.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

struct MemberBatch {
  std::size_t packed_size = 0;
  std::deque<Block> text;  ///< not cut at the ends of lines
};

/// Decompresses the members at the start of the intake on several threads, as far as they are small
/// and sound, and consumes nothing. bgzip, pbzip2 and pzstd write such members. Whatever is left,
/// faults included, is for a reader that goes member by member.
MemberBatch decompress_batch(Intake& intake, std::size_t threads);

}  // namespace bsgrep::input
