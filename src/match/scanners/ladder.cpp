#include "match/scanners/ladder.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::match {
namespace {

/// Slow enough that trying a dear scanner again costs a few percent at most.
constexpr double fading = 0.996;
/// How much the last slice counts for a scanner that has been running.
constexpr double weight_of_news = 0.25;

}  // namespace

Ladder::Ladder(const automata::Table& table, LineFormat lines, std::size_t slice_size)
    : table_(table), lines_(lines), slice_size_(slice_size) {}

void Ladder::add(Cycles floor, std::function<std::unique_ptr<Scanner>()> make) {
  rungs_.push_back({.floor = floor, .estimate = floor, .make = std::move(make)});
  if (floor < rungs_[current_].floor) current_ = rungs_.size() - 1;
}

void Ladder::reserve_long_lines(std::size_t size) {
  long_line_ = size;
  for_long_lines_ = rungs_.size() - 1;
}

simd::Survey Ladder::find_lines(std::string_view block, LineEnds ends) {
  simd::Survey survey;
  for (std::size_t done = 0; done < block.size();) {
    const std::size_t due = on_trial_ ? slice_size_ / 4 : slice_size_;
    const std::string_view slice = lines_.first_lines(block.substr(done), due);
    Rung& rung = rungs_[slice.size() > long_line_ ? for_long_lines_ : current_];
    if (!rung.scanner) rung.scanner = rung.make();

    const std::size_t table_before = table_.effort();
    const Scan scan = rung.scanner->scan(slice, ends.from(done));
    survey += scan.survey;
    effort_ +=
        scan.effort + price::table_step * static_cast<double>(table_.effort() - table_before);
    bytes_ += slice.size();
    done += slice.size();
    if (bytes_ >= due - due / 4) choose();
  }
  return survey;
}

void Ladder::choose() {
  const Cycles set_up_price = price::set_up * static_cast<double>(slice_size_);
  credit_ += effort_;
  const Cycles measured = std::exchange(effort_, 0) / static_cast<double>(std::exchange(bytes_, 0));
  Rung& last = rungs_[current_];
  for (Rung& rung : rungs_) {
    if (&rung != &last) rung.estimate = std::max(rung.floor, rung.estimate * fading);
  }
  last.estimate += (measured - last.estimate) * (on_trial_ ? 1 : weight_of_news);

  std::size_t best = current_;
  for (std::size_t i = 0; i < rungs_.size(); ++i) {
    // A new scanner touches new pages, which a short search never earns back.
    const bool is_affordable = rungs_[i].scanner || credit_ >= set_up_price;
    if (is_affordable && rungs_[i].estimate < rungs_[best].estimate) best = i;
  }
  if (!rungs_[best].scanner) credit_ -= set_up_price;
  on_trial_ = std::exchange(current_, best) != best;
}

}  // namespace bsgrep::match
