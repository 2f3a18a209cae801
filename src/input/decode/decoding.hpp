#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "input/form.hpp"
#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The streams that stand between an input's bytes and its text: decompression, then conversion.
class Decoding {
 public:
  /// Chooses by the first bytes, and leaves `intake` at the start of the text. The decoding and the
  /// settings must outlive its reading. Throws Error.
  void apply(Intake& intake, const Settings& settings, BufferPool& pool);

  [[nodiscard]] const Form& form() const { return form_; }

 private:
  std::vector<std::unique_ptr<Stream>> streams_;
  Form form_;
};

}  // namespace bsgrep::input
