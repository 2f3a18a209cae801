#pragma once

#include <memory>
#include <mutex>

namespace bsgrep::match {

/// A part of a shared, immutable object that is made when a thread first asks for it.
template <class Part>
class Lazy {
 public:
  template <class Make>
  const Part& get(Make make) const {
    const std::scoped_lock lock(mutex_);
    if (!part_) part_.reset(new Part(make()));  // NOLINT(modernize-make-unique): it need not move
    return *part_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const Part> part_;
};

}  // namespace bsgrep::match
