#pragma once

#include <memory>
#include <optional>

#include "input/entry.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

class Lister;

/// Turns operands into the inputs to search, in GNU grep's order unless another is asked for. For
/// one thread at a time.
///
/// Entries may be kept in any number, and opened on any thread: the descriptors that they share
/// stay within a small part of the process's limit.
class Walker final : public Entries {
 public:
  /// A lister must outlive it. Throws std::invalid_argument for a malformed glob or an unknown
  /// type.
  Walker(Operands operands, WalkSettings settings, Lister* lister = nullptr);
  Walker(Walker&&) noexcept;
  Walker& operator=(Walker&&) noexcept;
  ~Walker() override;

  std::optional<Entry> next() override;
  [[nodiscard]] bool may_wait() const override;
  [[nodiscard]] Spared spared() const override;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace bsgrep::input
