#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "input/decode/compression.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

inline bool is_compressed(std::string_view first_bytes) {
  return compression_of(first_bytes) != nullptr;
}

/// The text of the members that follow each other in the intake, of which the first is in format
/// `first`. Truncated or corrupt data gives the text before the fault, and then an Error. It may
/// use so many threads besides the reader's.
std::unique_ptr<Stream> decompressed(Intake intake, const Compression& first, std::size_t helpers);

}  // namespace bsgrep::input
