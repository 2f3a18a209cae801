#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "match/cycles.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::match {

/// Takes the ends of the lines found in a part of a block, as offsets in the block.
class LineEnds {
 public:
  explicit LineEnds(std::vector<std::size_t>& ends, std::size_t base = 0)
      : ends_(&ends), base_(base) {}

  void add(std::size_t end) const { ends_->push_back(base_ + end); }

  void add(std::span<const std::uint32_t> more) const {
    ends_->resize(ends_->size() + more.size());
    std::transform(more.begin(), more.end(), ends_->end() - std::ssize(more),
                   [base = base_](std::size_t end) { return base + end; });
  }

  /// For the text that starts `offset` further on.
  [[nodiscard]] LineEnds from(std::size_t offset) const { return LineEnds(*ends_, base_ + offset); }

 private:
  std::vector<std::size_t>* ends_;
  std::size_t base_;
};

struct Scan {
  simd::Survey survey;
  /// The scanner's own work. The table keeps count of what it was asked to confirm.
  Cycles effort = 0;

  Scan& operator+=(Scan more) {
    survey += more.survey;
    effort += more.effort;
    return *this;
  }
};

/// One way to find the lines that hold a match. All give the same lines, at different costs.
class Scanner {
 public:
  virtual ~Scanner() = default;

  virtual Scan scan(std::string_view lines, LineEnds ends) = 0;
};

}  // namespace bsgrep::match
