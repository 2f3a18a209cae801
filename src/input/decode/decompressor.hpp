#pragma once

#include <memory>
#include <string_view>

#include "input/decode/codec.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

struct Compression {
  std::string_view name;
  std::string_view signature;
  std::unique_ptr<Codec> (*codec)();
};

bool is_compressed(std::string_view first_bytes);

/// The format that the intake's first bytes announce, or null.
const Compression* find_compression(Intake& intake);

/// Truncated or corrupt data gives all the text before the fault, and then an Error.
std::unique_ptr<Stream> decompressed(Intake intake, const Compression& compression);

}  // namespace bsgrep::input
