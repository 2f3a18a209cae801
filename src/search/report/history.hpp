#pragma once

#include <cstdint>
#include <list>
#include <string>
#include <vector>

#include "input/block.hpp"
#include "search/report/passage.hpp"

namespace bsgrep::search {

/// The last lines of earlier blocks, for as long as they may be wanted as context.
class History {
 public:
  History(std::uint64_t depth, match::LineFormat format) : depth_(depth), format_(format) {}

  /// The line after `lines` has `next_number`.
  void add(const Passage& lines, std::uint64_t next_number);

  /// Up to `count` of the last lines, oldest first, but none from before the offset `floor`.
  [[nodiscard]] std::vector<Passage> last(std::uint64_t count, std::uint64_t floor) const;

 private:
  struct Kept {
    input::Block mapped;  ///< keeps mapped text alive
    std::string copy;     ///< of any other
    Passage lines;
    std::uint64_t next_number = 0;
  };

  std::uint64_t depth_;
  match::LineFormat format_;
  std::list<Kept> kept_;
};

}  // namespace bsgrep::search
