#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "search/input_search.hpp"

namespace bsgrep::search {

/// Searches an input whose matches stay within their lines, so that each block stands alone. What
/// is left for the ordered stage is line numbers, the limit, and whether the input is binary.
class SearchByLine final : public InputSearch {
 public:
  using InputSearch::InputSearch;

  void prepare(BlockJob& job, Worker& worker) const override;

 private:
  /// What loading a block does about NULs.
  enum class NulPass : std::uint8_t { none, locate, turn_into_terminators };

  void meet_first_block(const input::Block& block) override;
  void load(BlockJob& job, Worker& worker) const override;
  Verdict take_block(BlockJob& job, Worker& worker) override;

  [[nodiscard]] Task task_for(std::uint64_t limit) const;
  [[nodiscard]] std::uint64_t lines_wanted() const;
  [[nodiscard]] bool satisfied() const;
  const Findings::Totals& search(BlockJob& job, std::size_t from, std::size_t to,
                                 Worker& worker) const;
  std::size_t take_text(BlockJob& job, Worker& worker);
  void take_binary(BlockJob& job, std::size_t from, Worker& worker);
  [[nodiscard]] std::optional<std::size_t> nul_in_sight(const input::Block& block, std::size_t from,
                                                        const Findings::Totals& totals) const;
  void count(const Findings& findings, std::uint64_t offset);

  BinaryDetection detection_ = settings_.binary_detection;
  AtNul at_nul_ = AtNul::go_on;  ///< for as long as the input is not known to be binary
  NulPass nul_pass_ = NulPass::none;
  std::atomic<bool> binary_ = false;
  std::atomic<bool> validates_ = settings_.utf8_hint != Utf8Hint::never && entry_.named;
  std::uint64_t non_ascii_text_ = 0;
  std::uint64_t lines_ = 0;
  /// Under Settings::stop_on_nonmatch, the end of the line that stops the search, once it is seen.
  std::optional<std::uint64_t> stop_at_;
};

}  // namespace bsgrep::search
