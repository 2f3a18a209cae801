#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

struct Mark {
  std::string_view bytes;
  std::string_view encoding;  ///< empty for UTF-8, which needs no conversion
};

/// The byte-order mark that the intake starts with, or null.
const Mark* find_mark(Intake& intake, Standard standard);

/// Whether this encoding can be converted to UTF-8.
bool is_known_encoding(const std::string& name, Standard standard = Standard::iconv);

class Decoder;
class Utf8Text;

/// The rest of an intake as UTF-8. What is not valid becomes U+FFFD, and under Standard::iconv the
/// first such place is reported as an Error after all the text.
class Converter final : public Stream {
 public:
  /// Throws Error for an unknown encoding.
  Converter(Intake intake, std::string_view encoding, Standard standard);
  ~Converter() override;

  std::size_t read(std::span<char> room) override;
  [[nodiscard]] bool may_wait() const override { return intake_.may_wait(); }

  /// Whether some of the input so far was plainly text in an 8-bit encoding instead.
  [[nodiscard]] bool met_narrow_text() const;

 private:
  bool decode_some();

  Intake intake_;
  std::string encoding_;
  Standard standard_;
  std::unique_ptr<Decoder> decoder_;
  std::unique_ptr<Utf8Text> text_;
  std::string_view waiting_;  ///< what is left of `text_`
  std::optional<std::uint64_t> first_fault_;
  bool finished_ = false;
};

}  // namespace bsgrep::input
