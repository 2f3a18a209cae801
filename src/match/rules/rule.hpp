#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "match/pcre/pcre_pattern.hpp"
#include "match/settings.hpp"
#include "match/spans/finder.hpp"
#include "match/spans/span_plan.hpp"
#include "syntax/ast.hpp"
#include "syntax/lower/lower.hpp"

// One rule of a set. It is kept as text, and parsed again when it is first needed.
namespace bsgrep::match {

/// `kept` is a pattern that has given up its tree.
syntax::Ast with_tree(const syntax::Ast& kept, const Settings& settings);

/// The least that a line must hold for a rule to match. Its keys come from here.
syntax::Lowered core_of(const syntax::Ast& rule, const Settings& settings);

/// Those of one thread, for each way of reading the text.
using TestPools = std::vector<std::pair<syntax::Reading, std::shared_ptr<TestPool>>>;

/// A rule made ready to run on one thread. That takes a small part of the time and memory of a
/// table, which most rules of a large set see too few lines to earn.
class CompiledRule {
 public:
  /// For Purpose::lines it finds the matches of the core.
  CompiledRule(const syntax::Ast& kept, syntax::Purpose purpose, const Settings& settings,
               TestPools& pools);

  [[nodiscard]] Finder& finder() const { return *finder_; }
  /// Whether what it finds shows that the rule matches.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// The most bytes in a match of the core, or a size that no line has.
  [[nodiscard]] std::size_t longest_match() const { return longest_match_; }

 private:
  std::unique_ptr<syntax::Ast> for_pcre2_;
  std::unique_ptr<PcrePattern> pcre_;
  std::unique_ptr<SpanPlan> plan_;
  std::unique_ptr<Finder> finder_;
  bool is_exact_ = true;
  std::size_t longest_match_ = 0;
};

}  // namespace bsgrep::match
