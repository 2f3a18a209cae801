#include "match/scanners/chooser.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::match {
namespace {

/// Slow enough that trying a dear scanner again costs a few percent at most.
constexpr double fading = 0.996;
/// How much the last slice counts for a running scanner: one odd slice should not unseat it.
constexpr double weight_of_news = 0.25;

}  // namespace

Chooser::Chooser(std::function<Cycles()> shared_effort, LineFormat lines, std::size_t slice_size)
    : shared_effort_(std::move(shared_effort)), lines_(lines), slice_size_(slice_size) {}

void Chooser::add(Offer offer) {
  const Cycles floor = offer.floor;
  engines_.push_back({std::move(offer), floor});
  if (floor < engines_[current_].floor) current_ = engines_.size() - 1;
}

void Chooser::reserve_long_lines(std::size_t size) {
  long_line_ = size;
  for_long_lines_ = engines_.size() - 1;
}

simd::Survey Chooser::find_lines(std::string_view block, LineEnds ends) {
  simd::Survey survey;
  for (std::size_t done = 0; done < block.size();) {
    const std::size_t due = on_trial_ ? slice_size_ / 4 : slice_size_;
    const std::string_view slice = lines_.first_lines(block.substr(done), due);
    Engine& engine = engines_[slice.size() > long_line_ ? for_long_lines_ : current_];
    if (!engine.scanner) engine.scanner = engine.make();

    const Cycles shared_before = shared_effort_();
    const Scan scan = engine.scanner->scan(slice, ends.from(done));
    survey += scan.survey;
    effort_ += scan.effort + shared_effort_() - shared_before;
    if (engine.tally != nullptr) engine.tally->fetch_add(slice.size(), std::memory_order_relaxed);
    bytes_ += slice.size();
    done += slice.size();
    if (bytes_ >= due - due / 4) choose();
  }
  return survey;
}

void Chooser::choose() {
  const Cycles set_up_price = price::set_up * static_cast<double>(slice_size_);
  credit_ += effort_;
  const Cycles measured = std::exchange(effort_, 0) / static_cast<double>(std::exchange(bytes_, 0));
  Engine& last = engines_[current_];
  for (Engine& engine : engines_) {
    if (&engine != &last) engine.estimate = std::max(engine.floor, engine.estimate * fading);
  }
  last.estimate += (measured - last.estimate) * (on_trial_ ? 1 : weight_of_news);

  std::size_t best = current_;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    // A new scanner touches new pages, which a short search never earns back.
    const bool is_affordable = engines_[i].scanner || credit_ >= set_up_price;
    if (is_affordable && engines_[i].estimate < engines_[best].estimate) best = i;
  }
  if (!engines_[best].scanner) credit_ -= set_up_price;
  on_trial_ = std::exchange(current_, best) != best;
}

}  // namespace bsgrep::match
