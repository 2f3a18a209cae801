#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "match/shifts.hpp"
#include "match/words/folding.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// A copy of a stretch of text, folded if need be, that can be read past its end.
class Window {
 public:
  Window(const std::optional<Folding>& folding, const simd::Kernels& kernels)
      : folding_(folding), kernels_(kernels) {}

  void load(std::string_view original);

  [[nodiscard]] std::string_view text() const { return {bytes_.data(), size_}; }

  /// Both take a place between two characters.
  [[nodiscard]] std::size_t to_original(std::size_t place) const {
    return shifts_.to_original(place);
  }
  [[nodiscard]] std::size_t from_original(std::size_t place) const {
    return shifts_.from_original(place);
  }

 private:
  bool fold_at_equal_length(const Folding& folding, std::string_view original);

  const std::optional<Folding>& folding_;
  const simd::Kernels& kernels_;
  std::vector<char> bytes_;
  std::size_t size_ = 0;
  Shifts shifts_;
  simd::StreamBuffer marks_;
  simd::PlaceList places_;
};

}  // namespace bsgrep::match
