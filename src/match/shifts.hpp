#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace bsgrep::match {

/// Relates the places in a text to those in a copy where some characters have another length.
class Shifts {
 public:
  /// A place right after such a character.
  struct Shift {
    std::size_t copy;
    std::size_t original;
  };

  void clear() { shifts_.clear(); }
  /// In the order of the text.
  void add(Shift shift) { shifts_.push_back(shift); }

  /// Both take a place between two characters.
  [[nodiscard]] std::size_t to_original(std::size_t place) const {
    return translate(place, &Shift::copy, &Shift::original);
  }
  [[nodiscard]] std::size_t from_original(std::size_t place) const {
    return translate(place, &Shift::original, &Shift::copy);
  }

 private:
  [[nodiscard]] std::size_t translate(std::size_t place, std::size_t Shift::*from,
                                      std::size_t Shift::*to) const {
    const auto after = std::partition_point(
        shifts_.begin(), shifts_.end(), [&](const Shift& shift) { return shift.*from <= place; });
    if (after == shifts_.begin()) return place;
    const Shift& last = *(after - 1);
    return last.*to + (place - last.*from);
  }

  std::vector<Shift> shifts_;
};

}  // namespace bsgrep::match
