#pragma once

#include <string_view>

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

}  // namespace bsgrep::match
