#pragma once

#include <memory>
#include <string_view>

namespace bsgrep::input {

/// Makes a mapped range safe to read. Touching a page that the file no longer has, or that the
/// disk cannot give, raises SIGBUS; under a guard the rest of the range turns into NULs instead.
class BusGuard {
 public:
  struct Slot;

  /// Null if too many ranges are guarded already.
  static std::unique_ptr<BusGuard> over(std::string_view mapped);

  explicit BusGuard(Slot& slot) : slot_(slot) {}
  BusGuard(const BusGuard&) = delete;
  BusGuard& operator=(const BusGuard&) = delete;
  ~BusGuard();

  [[nodiscard]] bool tripped() const;

 private:
  Slot& slot_;
};

}  // namespace bsgrep::input
