#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "automata/table.hpp"
#include "match/scanners/scanner.hpp"
#include "match/words/word_finder.hpp"

namespace bsgrep::match {

/// Finds the lines that hold a word of a set. It needs no table.
class WordScanner final : public Scanner {
 public:
  explicit WordScanner(const WordSet& words) : finder_(words), lines_(words.settings().lines) {}

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  WordFinder finder_;
  LineFormat lines_;
};

/// Asks the table only about the lines that hold a keyword.
class KeywordScanner final : public Scanner {
 public:
  KeywordScanner(const WordSet& keywords, automata::Table& table)
      : filter_(keywords), table_(table), lines_(keywords.settings().lines) {}

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  WordScanner filter_;
  automata::Table& table_;
  LineFormat lines_;
  std::vector<std::size_t> candidates_;
};

}  // namespace bsgrep::match
