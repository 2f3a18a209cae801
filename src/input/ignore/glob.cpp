#include "input/ignore/glob.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace bsgrep::input {
namespace {

using StepKind = Glob::Step::Kind;

class StepSet {
 public:
  explicit StepSet(std::size_t steps) : words_(steps / 64 + 1) {}

  void add(std::size_t step) { words_[step / 64] |= std::uint64_t{1} << step % 64; }

  /// Removes the steps in rising order. `visit` may add later ones.
  template <class Visit>
  void drain(Visit visit) {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      while (const std::uint64_t word = words_[i]) {
        words_[i] = word & (word - 1);
        visit(i * 64 + std::countr_zero(word));
      }
    }
  }

 private:
  std::vector<std::uint64_t> words_;
};

bool holds(const ByteSet& bytes, char byte) { return bytes[static_cast<unsigned char>(byte)]; }

char first_member(const ByteSet& bytes) {
  std::size_t byte = 0;
  while (!bytes[byte]) ++byte;
  return static_cast<char>(byte);
}

}  // namespace

Glob::Glob(std::vector<Step> steps) : steps_(std::move(steps)) {
  std::string run;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const Step& step = steps_[i];
    if (step.kind != StepKind::byte) {
      tail_ = std::max({tail_, i + 1, step.target});
      if (run.size() > needle_.size()) needle_ = run;
    }
    if (i >= tail_ && step.bytes.count() == 1) {
      run += first_member(step.bytes);
    } else {
      run.clear();
    }
  }
}

bool Glob::matches(std::string_view path) const {
  // Most globs are a star and an extension, and most names fail them near the end.
  for (std::size_t step = steps_.size(); step > tail_; path.remove_suffix(1)) {
    if (path.empty() || !holds(steps_[--step].bytes, path.back())) return false;
  }
  if (tail_ == 0) return path.empty();
  if (tail_ == 1 && steps_[0].kind == StepKind::star) {
    return std::all_of(path.begin(), path.end(), [&](char c) { return holds(steps_[0].bytes, c); });
  }
  if (steps_[0].kind == StepKind::byte && (path.empty() || !holds(steps_[0].bytes, path[0]))) {
    return false;
  }
  return path.find(needle_) != std::string_view::npos && head_matches(path);
}

bool Glob::head_matches(std::string_view head) const {
  StepSet now(tail_);
  StepSet next(tail_);
  now.add(0);
  bool matched = false;
  for (std::size_t at = 0; at <= head.size(); ++at, std::swap(now, next)) {
    now.drain([&](std::size_t i) {
      if (i == tail_) {
        matched = at == head.size();
        return;
      }
      const Step& step = steps_[i];
      if (at < head.size() && holds(step.bytes, head[at])) {
        next.add(step.kind == StepKind::star ? i : i + 1);
      }
      if (step.kind == StepKind::star || step.kind == StepKind::fork) now.add(i + 1);
      if (step.kind == StepKind::fork || step.kind == StepKind::jump) now.add(step.target);
    });
  }
  return matched;
}

ByteSet Glob::last_bytes() const {
  return tail_ < steps_.size() ? steps_.back().bytes : ~ByteSet();
}

bool Glob::can_match_slash() const {
  return std::any_of(steps_.begin(), steps_.end(),
                     [](const Step& step) { return holds(step.bytes, '/'); });
}

}  // namespace bsgrep::input
