#pragma once

#include <string_view>

#include "automata/table.hpp"
#include "match/keys/key_finder.hpp"
#include "match/scanners/scanner.hpp"

namespace bsgrep::match {

/// Asks the table only about the lines that hold a key.
class KeyScanner final : public Scanner {
 public:
  KeyScanner(const KeySet& keys, automata::Table& table, const Settings& settings)
      : finder_(keys, settings), table_(table), lines_(settings.lines) {}

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  KeyFinder finder_;
  automata::Table& table_;
  LineFormat lines_;
};

}  // namespace bsgrep::match
