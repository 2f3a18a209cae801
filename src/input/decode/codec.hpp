#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace bsgrep::input {

/// The decompressor of one format, over any number of concatenated members.
class Codec {
 public:
  virtual ~Codec() = default;

  /// Advances both, perhaps by nothing. `is_last` says that no input follows `packed`. For corrupt
  /// data it throws Error, after advancing `room` over what was sound.
  virtual void step(std::string_view& packed, std::span<char>& room, bool is_last) = 0;

  /// After a step that advanced nothing: whether the input so far ends where a member does.
  [[nodiscard]] virtual bool is_complete() const = 0;
};

std::unique_ptr<Codec> gzip_codec();
std::unique_ptr<Codec> bzip2_codec();
std::unique_ptr<Codec> xz_codec();
std::unique_ptr<Codec> zstd_codec();

}  // namespace bsgrep::input
