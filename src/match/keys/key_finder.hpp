#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "match/cycles.hpp"
#include "match/keys/key_set.hpp"
#include "match/settings.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Finds the keys of a set in a text, one piece of it at a time.
class KeyFinder {
 public:
  /// Takes the place where a sequence begins, and its rule. Gives the place before which no more
  /// are wanted. The lines come in order, but not the places within one.
  using Found = std::function<std::size_t(std::size_t, syntax::PatternId)>;

  KeyFinder(const KeySet& keys, const Settings& settings);

  void find(std::string_view text, const Found& found);

  /// The work so far.
  [[nodiscard]] Cycles effort() const { return effort_; }

 private:
  struct Candidate {
    std::uint64_t bytes;
    std::size_t place;
  };

  /// A place, and the next of the shapes that are still to be tried there.
  struct Trial {
    const KeySet::Mask* mask;
    std::size_t place;
  };

  /// The places among these, in the projected text, that pass the first two sieves.
  std::span<const Candidate> sift(std::size_t begin, std::size_t end);
  std::span<const Candidate> try_shapes(std::span<Trial> trials);

  const KeySet& keys_;
  const simd::Kernels& kernels_;
  std::size_t piece_size_;
  ProjectedText projected_;
  simd::ByteClass marked_;
  std::vector<KeySet::ShapeGroups> groups_;
  simd::StreamBuffer marks_;
  simd::PlaceList places_;
  std::vector<Trial> trials_;
  std::vector<Candidate> candidates_;
  Cycles effort_ = 0;
};

}  // namespace bsgrep::match
