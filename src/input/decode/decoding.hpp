#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "input/decode/converter.hpp"
#include "input/form.hpp"
#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The streams that stand between an input's bytes and its text. Each step chooses by the first
/// bytes, and may replace the intake with one that reads a new stream. The decoding must outlive
/// that intake's reading, and the settings the decoding. Both steps throw Error.
class Decoding {
 public:
  explicit Decoding(const Settings& settings) : settings_(settings) {}
  Decoding(const Decoding&) = delete;
  Decoding& operator=(const Decoding&) = delete;
  ~Decoding() { stop(); }

  /// `path` is empty for an input that has none.
  void decompress(Intake& intake, std::string_view path);

  /// Leaves the intake at the start of the text.
  void convert(Intake& intake);

  /// Ends all reading, also that of other threads.
  void stop();

  [[nodiscard]] const Form& form() const { return form_; }

  /// Whether some text so far was plainly not in the encoding that its mark announces.
  [[nodiscard]] bool belies_mark() const;

 private:
  const Settings& settings_;
  std::vector<std::unique_ptr<Stream>> layers_;  ///< each decompresses the one before it
  std::unique_ptr<Converter> converter_;
  Form form_;
};

}  // namespace bsgrep::input
