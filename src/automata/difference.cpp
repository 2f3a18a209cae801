// Hopcroft and Karp's test. It walks pairs of states breadth first and assumes each pair equal. A
// pair that follows from earlier assumptions is skipped, so the walk is linear in the two DFAs
// where their product would be quadratic.

#include "automata/difference.hpp"

#include <algorithm>
#include <numeric>

namespace bsgrep::automata {
namespace {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// Whether they were apart.
  bool join(std::size_t a, std::size_t b) {
    a = root(a);
    b = root(b);
    parents_[a] = b;
    return a != b;
  }

 private:
  std::size_t root(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  std::vector<std::size_t> parents_;
};

struct Visit {
  StateId in_first;
  StateId in_second;
  /// The visit that led here, and by what.
  std::size_t parent = 0;
  Symbol symbol{};
};

std::vector<Symbol> way_to(std::size_t visit, const std::vector<Visit>& visits) {
  std::vector<Symbol> word;
  for (; visit != 0; visit = visits[visit].parent) word.push_back(visits[visit].symbol);
  std::reverse(word.begin(), word.end());
  return word;
}

}  // namespace

std::optional<std::vector<Symbol>> shortest_difference(const Dfa& first, const Dfa& second) {
  DisjointSets equal(first.size() + second.size());
  std::vector<Visit> visits;
  const auto assume = [&](Visit visit) {
    if (equal.join(index(visit.in_first), first.size() + index(visit.in_second))) {
      visits.push_back(visit);
    }
  };
  assume({first.start(), second.start()});
  for (std::size_t at = 0; at != visits.size(); ++at) {
    const Visit visit = visits[at];
    if (first.verdict(visit.in_first) != second.verdict(visit.in_second)) return way_to(at, visits);
    for (std::uint32_t i = 0; i < first.symbol_count; ++i) {
      const Symbol symbol{i};
      assume(
          {first.next(visit.in_first, symbol), second.next(visit.in_second, symbol), at, symbol});
    }
  }
  return std::nullopt;
}

}  // namespace bsgrep::automata
