#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::syntax {

/// Many strings in one buffer.
class WordList {
 public:
  void add(std::string_view word) {
    bytes_ += word;
    bounds_.push_back(static_cast<std::uint32_t>(bytes_.size()));
  }

  /// Adds each line of `text`, which ends in a newline.
  void add_lines(std::string_view text);

  void reserve(std::size_t bytes) { bytes_.reserve(bytes); }

  [[nodiscard]] std::size_t size() const { return bounds_.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::size_t total_length() const { return bytes_.size(); }

  std::string_view operator[](std::size_t index) const {
    return {bytes_.data() + bounds_[index], bounds_[index + 1] - bounds_[index]};
  }

 private:
  std::string bytes_;
  std::vector<std::uint32_t> bounds_{0};
};

}  // namespace bsgrep::syntax
