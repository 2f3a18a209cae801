#pragma once

#include <memory>
#include <string>

#include "input/buffer.hpp"
#include "input/descriptor.hpp"
#include "input/entry.hpp"
#include "input/settings.hpp"
#include "rewrite/targets.hpp"

namespace bsgrep::rewrite {

/// A file as it was before we read it. Any function may throw Refusal or input::Error.
class Original {
 public:
  explicit Original(const Target& target);

  /// Refuses all but text whose bytes can be had again from what it decodes to.
  void require_text(const input::Settings& settings, input::BufferPool& pool) const;

  /// Refuses a file that has been written to, replaced or given other attributes.
  void require_unchanged() const;

  /// Whether `now` is this file, untouched but for being renamed.
  [[nodiscard]] bool is_same_as(const input::Status& now) const;

  [[nodiscard]] const Target& target() const { return target_; }
  [[nodiscard]] const std::shared_ptr<const input::Descriptor>& folder() const {
    return entry_.directory;
  }
  [[nodiscard]] const char* name() const { return entry_.path.c_str(); }
  [[nodiscard]] input::Location location() const { return {folder().get(), name()}; }
  [[nodiscard]] const input::Entry& entry() const { return entry_; }
  [[nodiscard]] const input::Status& status() const { return status_; }

 private:
  const Target& target_;
  input::Entry entry_;
  input::Status status_;
};

}  // namespace bsgrep::rewrite
