// Back-references in POSIX syntax against an oracle that tries every way to match.

#include <doctest/doctest.h>

#include <array>
#include <set>
#include <string>
#include <vector>

#include "match/compile.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"
#include "support/rounds.hpp"
#include "support/small_cases.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::match {
namespace {

/// A pattern that is built together with its text, so that the oracle needs no parser.
struct Term {
  enum class Kind : std::uint8_t { letter, any, reference, row, choice, group, repeat };
  Kind kind;
  std::string text;
  std::vector<Term> parts;
  std::size_t group = 0;
  syntax::Bounds bounds;
};

class Terms {
 public:
  explicit Terms(test::Dice& dice) : dice_(dice) {}

  Term make(std::size_t depth) {
    using Kind = Term::Kind;
    if (depth == 0 || opened_ == 9) return leaf();
    if (dice_.one_in(2)) {
      Term first = make(depth - 1);
      Term second = make(depth - 1);
      return {Kind::row, first.text + second.text, {first, second}};
    }
    const std::size_t number = ++opened_;
    const std::vector<std::size_t> before = closed_;
    Term body = make(depth - 1);
    if (dice_.one_in(3)) {
      // A reference may not name a group of another alternative.
      const std::vector<std::size_t> of_first = std::exchange(closed_, before);
      const Term other = make(depth - 1);
      closed_.insert(closed_.end(), of_first.begin(), of_first.end());
      body = {Kind::choice, body.text + '|' + other.text, {body, other}};
    }
    closed_.push_back(number);
    return repeated({Kind::group, '(' + body.text + ')', {body}, number});
  }

  Term reference() {
    if (closed_.empty()) return {Term::Kind::letter, "a"};
    const std::size_t number = dice_.pick(closed_);
    return {Term::Kind::reference, '\\' + std::to_string(number), {}, number};
  }

 private:
  Term leaf() {
    if (dice_.one_in(3)) return repeated(reference());
    if (dice_.one_in(4)) return repeated({Term::Kind::any, "."});
    return repeated({Term::Kind::letter, dice_.one_in(2) ? "a" : "b"});
  }

  Term repeated(Term body) {
    constexpr auto unlimited = syntax::Bounds::unlimited;
    static const std::vector<std::pair<std::string, syntax::Bounds>> repeats{{"*", {0, unlimited}},
                                                                             {"+", {1, unlimited}},
                                                                             {"?", {0, 1}},
                                                                             {"{2}", {2, 2}},
                                                                             {"{0,2}", {0, 2}}};
    if (!dice_.one_in(2)) return body;
    const auto& [text, bounds] = dice_.pick(repeats);
    return {Term::Kind::repeat, body.text + text, {body}, 0, bounds};
  }

  test::Dice& dice_;
  std::size_t opened_ = 0;
  std::vector<std::size_t> closed_;
};

/// A place in the line, and what each group holds there; "-" if it has taken no part.
using Way = std::pair<std::size_t, std::array<std::string, 10>>;
using Ways = std::set<Way>;

Ways ways_past(const Term& term, const Ways& ways, std::string_view line);

Ways ways_past_repeat(const Term& term, Ways ways, std::string_view line) {
  for (std::uint32_t i = 0; i < term.bounds.min; ++i) ways = ways_past(term.parts[0], ways, line);
  Ways all = ways;
  for (std::uint32_t i = term.bounds.min; i < term.bounds.max && !ways.empty(); ++i) {
    ways = ways_past(term.parts[0], ways, line);
    std::erase_if(ways, [&](const Way& way) { return !all.insert(way).second; });
  }
  return all;
}

Ways ways_past(const Term& term, const Ways& ways, std::string_view line) {
  using Kind = Term::Kind;
  if (term.kind == Kind::row) {
    return ways_past(term.parts[1], ways_past(term.parts[0], ways, line), line);
  }
  if (term.kind == Kind::repeat) return ways_past_repeat(term, ways, line);
  Ways next;
  for (const Way& way : ways) {
    const auto& [place, groups] = way;
    for (const Term& part : term.parts) {
      for (Way after : ways_past(part, {way}, line)) {
        if (term.kind == Kind::group) {
          after.second[term.group] = line.substr(place, after.first - place);
        }
        next.insert(after);
      }
    }
    if (term.kind == Kind::any && place < line.size()) next.emplace(place + 1, groups);
    if (term.kind != Kind::letter && term.kind != Kind::reference) continue;
    const std::string& wanted = term.kind == Kind::letter ? term.text : groups[term.group];
    if (line.substr(place).starts_with(wanted)) next.emplace(place + wanted.size(), groups);
  }
  return next;
}

test::Answer brute_force(const Term& term, std::string_view block) {
  test::Answer answer;
  std::array<std::string, 10> unset;
  unset.fill("-");
  for (std::size_t begin = 0, end = 0; begin < block.size(); begin = end + 1) {
    end = block.find('\n', begin);
    const std::string_view line = block.substr(begin, end - begin);
    bool matches = false;
    for (std::size_t from = 0; from <= line.size();) {
      const Ways ways = ways_past(term, {{from, unset}}, line);
      matches = matches || !ways.empty();
      const std::size_t longest = ways.empty() ? from : ways.rbegin()->first;
      if (longest > from) answer.matches.push_back({begin + from, begin + longest});
      from = std::max(longest, from + 1);
    }
    if (matches) answer.line_ends.push_back(end);
  }
  return answer;
}

TEST_CASE("back-references give the leftmost and longest of all ways to match") {
  const std::string block = test::every_line({"a", "b"}, 4);
  for (std::size_t seed = 0; seed < test::rounds(150); ++seed) {
    test::Dice dice(seed);
    Terms terms(dice);
    const Term front = terms.make(1 + dice.below(3));
    const Term back = terms.reference();
    const Term whole{Term::Kind::row, front.text + back.text, {front, back}};
    Settings settings{.optimisations = Optimisations::without(dice.pick(test::engine_switches()))};
    if (dice.one_in(2)) settings.syntax.locale = unicode::Locale::c();
    INFO("seed ", seed, ": ", whole.text);
    REQUIRE(test::disagreement(whole.text + '\n', settings, block, brute_force(whole, block)) ==
            "");
  }
}

}  // namespace
}  // namespace bsgrep::match
