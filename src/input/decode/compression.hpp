#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "input/decode/codecs/codec.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// A kind of member of a compressed input.
struct Compression {
  std::string_view name;
  std::string_view signature;  ///< empty if it has none
  std::unique_ptr<Codec> (*codec)(std::size_t helpers);
};

std::span<const Compression> compressions();

/// The format that these first bytes announce, or null.
const Compression* compression_of(std::string_view first_bytes);

/// The same, reading on only while the answer is open.
const Compression* find_compression(Intake& intake);

/// The format that a path's extension stands for, or null.
const Compression* compression_by_name(std::string_view path);

}  // namespace bsgrep::input
