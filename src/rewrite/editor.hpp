#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/decode/encoder.hpp"
#include "input/source.hpp"
#include "rewrite/changes.hpp"
#include "rewrite/original.hpp"

namespace bsgrep::rewrite {

/// Turns replacements in the text of a file into changes to its bytes, reading what lies between
/// them. Any function may throw Refusal or input::Error.
class Editor {
 public:
  Editor(const Original& original, const input::Settings& settings, input::BufferPool& pool,
         Changes& changes);

  /// In the order of their offsets, which count in the text.
  void replace(std::uint64_t offset, std::string_view old_text, std::string_view new_text);

  /// Gives what Changes::finish() gives.
  bool finish();

 private:
  /// Encodings have states, so the old and the new text each need an encoder.
  struct Encoders {
    explicit Encoders(const input::Form& form) : of_old(form), of_new(form) {}

    input::Encoder of_old;
    input::Encoder of_new;
    std::string old_bytes;
    std::string new_bytes;
  };

  /// Up to `most` bytes of text, and none only at the end.
  std::string_view read(std::uint64_t most);
  void pass(std::string_view old_text, std::string_view new_text);
  void pass_encoded();
  void pass_bytes(std::string_view old_bytes, std::string_view new_bytes);

  const Original& original_;
  Changes& changes_;
  input::Source source_;
  std::optional<input::Block> block_;
  std::string_view unread_;  ///< of the block
  std::optional<Encoders> encoders_;
  std::uint64_t text_offset_ = 0;
  std::uint64_t file_offset_ = 0;
};

}  // namespace bsgrep::rewrite
