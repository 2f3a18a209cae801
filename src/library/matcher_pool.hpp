#pragma once

#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "match/compile.hpp"

namespace bsgrep::library {

/// A pattern, and the matchers that no call is using. They are kept because each holds the part of
/// the automaton that it has built so far.
class MatcherPool {
 public:
  explicit MatcherPool(match::Compiled compiled) : compiled_(std::move(compiled)) {}

  [[nodiscard]] const match::GroupTable& groups() const { return compiled_.groups; }

  /// Lends `work` a matcher of its own. If it throws, the matcher is dropped.
  template <class Work>
  auto run(Work work) {
    std::unique_ptr<match::Matcher> matcher = take_idle();
    if (!matcher) matcher = compiled_.pattern->matcher();
    auto result = work(*matcher);
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(matcher));
    return result;
  }

 private:
  std::unique_ptr<match::Matcher> take_idle() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return nullptr;
    std::unique_ptr<match::Matcher> matcher = std::move(idle_.back());
    idle_.pop_back();
    return matcher;
  }

  match::Compiled compiled_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<match::Matcher>> idle_;
};

}  // namespace bsgrep::library
