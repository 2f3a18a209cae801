#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "input/block.hpp"
#include "input/bytes/mapping.hpp"
#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// Cuts what an intake reads into blocks, in memory bounded by the longest line.
class StreamCutter {
 public:
  explicit StreamCutter(const Settings& settings) : settings_(settings) {}

  /// At the end it throws the intake's fault, if there is one.
  std::optional<Block> next(Intake& intake);

  /// Whether next() needs no more than the intake holds.
  bool has_enough(const Intake& intake);

 private:
  const Settings& settings_;
  std::size_t searched_ = 0;  ///< so many of the intake's bytes are known to end no line
};

/// Cuts a mapping into the same blocks, from the byte at `origin` on.
class MappingCutter {
 public:
  MappingCutter(std::shared_ptr<const Mapping> mapping, std::size_t origin,
                const Settings& settings)
      : settings_(settings),
        mapping_(std::move(mapping)),
        text_(mapping_->bytes().substr(origin)) {}

  /// Nothing at the end, or short of the end if the file has grown and must be read on from
  /// offset(). Throws Error if it has shrunk.
  std::optional<Block> next();

  /// All that is left as one block, or nothing.
  std::optional<Block> rest() {
    return finished() ? std::nullopt : std::optional(take_until(text_.size()));
  }

  [[nodiscard]] std::uint64_t offset() const { return offset_; }
  [[nodiscard]] bool finished() const { return offset_ == text_.size(); }

 private:
  [[nodiscard]] std::optional<std::size_t> last_cut_within(std::size_t from,
                                                           std::size_t limit) const;
  Block take_until(std::size_t end);

  const Settings& settings_;
  std::shared_ptr<const Mapping> mapping_;
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t searched_ = 0;  ///< no line ends between offset_ and here
};

}  // namespace bsgrep::input
