#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "input/descriptor.hpp"

namespace bsgrep::rewrite {

// Both throw Refusal.

/// It gives less than `size` only at the end of the file.
std::string read_at(const input::Descriptor& file, std::uint64_t offset, std::size_t size);

void write_all(const input::Descriptor& file, std::string_view bytes);

}  // namespace bsgrep::rewrite
