#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "match/keys/key_finder.hpp"
#include "match/rules/rule.hpp"
#include "match/rules/rule_plan.hpp"

namespace bsgrep::match {

/// The rules that one thread has compiled for one purpose.
class RuleCache {
 public:
  struct Entry {
    CompiledRule rule;
    /// The number of the block that its finder was last started on.
    std::uint64_t block = 0;
    /// The starts that it has been tried from there.
    Span tried{};
    std::uint64_t hits = 0;
  };

  RuleCache(const RulePlan& plan, syntax::Purpose purpose) : plan_(plan), purpose_(purpose) {}
  RuleCache(const RuleCache&) = delete;
  RuleCache& operator=(const RuleCache&) = delete;
  ~RuleCache() { clear(); }

  Entry& operator[](PatternId id);

  /// Forgets all rules if they have become too many. Otherwise entries stay where they are.
  void trim();

 private:
  void clear();

  const RulePlan& plan_;
  syntax::Purpose purpose_;
  std::vector<std::unique_ptr<Entry>> entries_;
  std::size_t size_ = 0;
  TestPools pools_;
};

/// Finds the lines that the rules of a plan match, on one thread.
class RuleRunner {
 public:
  struct Hit {
    std::size_t line_end;
    PatternId rule;

    friend auto operator<=>(Hit, Hit) = default;
  };

  explicit RuleRunner(const RulePlan& plan);

  /// As Matcher::find_lines.
  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends);

  /// Each line with each rule that matches it, in order. They last until the next call.
  std::span<const Hit> find_hits(std::string_view block);

 private:
  void start(std::string_view block);
  /// Whether a rule matches the line that holds a key of it at `place`. Each start is tried once.
  bool matches_around(PatternId rule, std::size_t place);
  bool matches_line(PatternId rule, std::size_t end);
  bool confirms(PatternId rule, std::string_view line);

  const RulePlan& plan_;
  LineFormat lines_;
  KeyFinder keys_;
  std::vector<std::unique_ptr<Matcher>> keyless_;
  RuleCache cores_;
  RuleCache verifiers_;
  std::string_view block_;
  std::uint64_t block_number_ = 0;
  std::vector<std::size_t> found_;
  std::vector<Hit> hits_;
};

}  // namespace bsgrep::match
