#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "automata/table.hpp"
#include "match/line_format.hpp"
#include "match/scanners/scanner.hpp"

namespace bsgrep::match {

/// Gives each slice of text to the scanner that has lately been the cheapest.
///
/// A scanner starts out at the least it could cost, so a dearer one is tried only when the filters
/// below it pass too much. What is known of the idle ones fades, since a text can change.
class Ladder {
 public:
  Ladder(const automata::Table& table, LineFormat lines, std::size_t slice_size);

  /// `floor` is for one byte. The scanner is made when it is first needed.
  void add(Cycles floor, std::function<std::unique_ptr<Scanner>()> make);

  /// Gives the lines that are longer than `size` to the scanner added last. They are too few to
  /// learn from, and too long to try the wrong one on.
  void reserve_long_lines(std::size_t size);

  simd::Survey find_lines(std::string_view block, LineEnds ends);

 private:
  struct Rung {
    Cycles floor;
    Cycles estimate;
    std::function<std::unique_ptr<Scanner>()> make;
    std::unique_ptr<Scanner> scanner;
  };

  void choose();

  const automata::Table& table_;
  LineFormat lines_;
  std::size_t slice_size_;
  std::vector<Rung> rungs_;
  std::size_t long_line_ = ~std::size_t{0};
  std::size_t for_long_lines_ = 0;
  std::size_t current_ = 0;
  /// Whether the current scanner has just taken over, and so gets only a little text.
  bool on_trial_ = true;
  /// The work done that no scanner has yet been made against.
  Cycles credit_ = 0;
  // Since the last choice.
  std::size_t bytes_ = 0;
  Cycles effort_ = 0;
};

}  // namespace bsgrep::match
