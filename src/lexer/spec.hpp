#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::lexer {

/// The name of the rules whose tokens are dropped.
constexpr std::string_view skipped_name = "-";

struct Rule {
  std::string name;
  /// In the spec's tree. It matches nothing where the rule names a file.
  syntax::NodeId expression{};
  /// The FILE of `@FILE`, or empty.
  std::string automaton_file;
  /// Where the name and the expression stand in the spec.
  std::size_t offset = 0;
  std::size_t expression_offset = 0;
};

struct Spec {
  static constexpr std::size_t max_rules = 10'000;
  static constexpr std::size_t max_bytes = std::size_t{1} << 20;

  syntax::Tree tree;
  /// At least one, in the order of their priority.
  std::vector<Rule> rules;
  std::vector<syntax::Diagnostic> warnings;
};

/// Reads one `NAME EXPR` rule a line, and opens no file. Throws syntax::Error.
Spec read_spec(std::string_view text);

}  // namespace bsgrep::lexer
