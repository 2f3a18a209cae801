#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "match/line_format.hpp"
#include "match/scanners/scanner.hpp"

namespace bsgrep::match {

/// The engine chooser: gives each slice of text to the scanner that has lately been the cheapest.
///
/// A scanner starts out at the least it could cost, so a dearer one is tried only when the cheaper
/// ones pass too much. What is known of the idle ones fades, since a text can change.
class Chooser {
 public:
  struct Offer {
    /// The least that a byte costs.
    Cycles floor;
    /// Called when the scanner is first needed.
    std::function<std::unique_ptr<Scanner>()> make;
    /// If given, the bytes that the scanner gets are added to it.
    std::atomic<std::size_t>* tally = nullptr;
  };

  /// `shared_effort` gives the work so far of what the scanners call on, which they do not count.
  Chooser(std::function<Cycles()> shared_effort, LineFormat lines, std::size_t slice_size);
  Chooser(const Chooser&) = delete;
  Chooser& operator=(const Chooser&) = delete;

  void add(Offer offer);

  /// Gives the lines that are longer than `size` to the scanner added last. They are too few to
  /// learn from, and too long to try the wrong one on.
  void reserve_long_lines(std::size_t size);

  simd::Survey find_lines(std::string_view block, LineEnds ends);

 private:
  struct Engine : Offer {
    Cycles estimate;
    std::unique_ptr<Scanner> scanner;
  };

  void choose();

  std::function<Cycles()> shared_effort_;
  LineFormat lines_;
  std::size_t slice_size_;
  std::vector<Engine> engines_;
  std::size_t long_line_ = ~std::size_t{0};
  std::size_t for_long_lines_ = 0;
  std::size_t current_ = 0;
  /// Whether the current scanner has just taken over, and so gets only a little text.
  bool on_trial_ = true;
  /// Work done, less the price of the scanners made so far.
  Cycles credit_ = 0;
  // Since the last choice.
  std::size_t bytes_ = 0;
  Cycles effort_ = 0;
};

}  // namespace bsgrep::match
