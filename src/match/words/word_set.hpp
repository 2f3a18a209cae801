#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "match/cycles.hpp"
#include "match/settings.hpp"
#include "match/words/folding.hpp"
#include "match/words/tier.hpp"
#include "match/words/token_table.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// Any number of plain strings, hashed. It takes time and memory linear in their length.
class WordSet {
 public:
  WordSet(const syntax::WordList& words, const Settings& settings);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Where case is ignored, words and text are both folded.
  [[nodiscard]] const std::optional<Folding>& folding() const { return folding_; }
  /// Where only whole tokens can match, it takes the place of the tiers.
  [[nodiscard]] const std::optional<TokenTable>& tokens() const { return tokens_; }
  /// The longest words first. A few short ones would otherwise blunt the sieves for all.
  [[nodiscard]] const std::vector<Tier>& tiers() const { return tiers_; }
  [[nodiscard]] std::size_t longest() const { return longest_; }

  /// The least that a byte costs.
  [[nodiscard]] Cycles floor() const;
  [[nodiscard]] std::string describe() const;

 private:
  void index(const syntax::WordList& words);
  void sort_into_tiers(const syntax::WordList& words);

  Settings settings_;
  std::optional<Folding> folding_;
  std::optional<TokenTable> tokens_;
  std::vector<Tier> tiers_;
  std::size_t count_;
  std::size_t longest_ = 0;
};

}  // namespace bsgrep::match
