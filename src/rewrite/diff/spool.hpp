#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "input/descriptor.hpp"
#include "output/writer.hpp"

namespace bsgrep::rewrite {

/// Holds text back, in a nameless file once there is much of it. It may throw Refusal.
class Spool {
 public:
  void append(std::string_view text);

  /// Writes all that it holds, and is then empty.
  void drain(output::Writer& out);

 private:
  std::string newest_;
  input::Descriptor file_;
  std::uint64_t file_size_ = 0;
};

}  // namespace bsgrep::rewrite
