// Hopcroft's algorithm. States start out grouped by verdict. A group on the work list splits every
// group that has some states leading into it on a symbol and some not. Only the smaller half of a
// split joins the list, so each state is visited O(log n) times.

#include "automata/minimise.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace bsgrep::automata {
namespace {

/// For each state and symbol, the states that lead there.
class Predecessors {
 public:
  explicit Predecessors(const Dfa& dfa)
      : symbol_count_(dfa.symbol_count),
        bounds_(dfa.transitions.size() + 1),
        sources_(dfa.transitions.size()) {
    const auto cell_of = [&](std::size_t transition) {
      return cell(dfa.transitions[transition], transition % symbol_count_);
    };
    for (std::size_t t = 0; t < sources_.size(); ++t) ++bounds_[cell_of(t)];
    std::partial_sum(bounds_.begin(), bounds_.end(), bounds_.begin());
    for (std::size_t t = 0; t < sources_.size(); ++t) {
      sources_[--bounds_[cell_of(t)]] = static_cast<StateId>(t / symbol_count_);
    }
  }

  [[nodiscard]] std::span<const StateId> of(StateId state, std::size_t symbol) const {
    const std::size_t at = cell(state, symbol);
    return std::span(sources_).subspan(bounds_[at], bounds_[at + 1] - bounds_[at]);
  }

 private:
  [[nodiscard]] std::size_t cell(StateId state, std::size_t symbol) const {
    return index(state) * symbol_count_ + symbol;
  }

  std::size_t symbol_count_;
  std::vector<std::uint32_t> bounds_;
  std::vector<StateId> sources_;
};

/// Groups of states, each a stretch of one array with its marked members at the front.
class Partition {
 public:
  explicit Partition(std::size_t states)
      : members_(states), places_(states), group_of_(states), groups_{{0, 0, states}} {
    std::iota(places_.begin(), places_.end(), 0);
    for (std::size_t i = 0; i < states; ++i) members_[i] = static_cast<StateId>(i);
  }

  [[nodiscard]] std::size_t size() const { return groups_.size(); }
  [[nodiscard]] StateId group_of(StateId state) const { return group_of_[index(state)]; }
  [[nodiscard]] std::span<const StateId> members(std::size_t group) const {
    return std::span(members_).subspan(groups_[group].begin,
                                       groups_[group].end - groups_[group].begin);
  }

  /// A state may be marked once between two splits.
  void mark(StateId state) {
    Group& group = groups_[index(group_of(state))];
    if (group.marked_end == group.begin) touched_.push_back(group_of(state));
    const StateId displaced = members_[group.marked_end++];
    std::swap(members_[places_[index(state)]], members_[places_[index(displaced)]]);
    std::swap(places_[index(state)], places_[index(displaced)]);
  }

  /// Parts the marked from the unmarked. The smaller half of a group becomes a new, last group.
  void split() {
    for (const StateId id : touched_) {
      Group& group = groups_[index(id)];
      const std::size_t cut = std::exchange(group.marked_end, group.begin);
      if (cut == group.end) continue;
      Group smaller{group.begin, group.begin, cut};
      group = {cut, cut, group.end};
      if (cut - smaller.begin > group.end - cut) std::swap(smaller, group);
      groups_.push_back(smaller);
      for (const StateId state : members(size() - 1)) {
        group_of_[index(state)] = static_cast<StateId>(size() - 1);
      }
    }
    touched_.clear();
  }

 private:
  struct Group {
    std::size_t begin;
    std::size_t marked_end;
    std::size_t end;
  };

  std::vector<StateId> members_;
  std::vector<std::size_t> places_;
  std::vector<StateId> group_of_;
  std::vector<Group> groups_;
  std::vector<StateId> touched_;
};

Partition group_by_verdict(const Dfa& dfa) {
  std::map<BySide<Tag>, std::vector<StateId>> alike;
  for (std::size_t i = 0; i < dfa.size(); ++i) {
    alike[dfa.verdicts[i]].push_back(static_cast<StateId>(i));
  }
  Partition partition(dfa.size());
  for (const auto& [verdicts, states] : alike) {
    for (const StateId state : states) partition.mark(state);
    partition.split();
  }
  return partition;
}

Dfa quotient(const Dfa& dfa, const Partition& partition) {
  Dfa merged{.symbol_count = dfa.symbol_count};
  for (const Side side : syntax::all_sides) {
    merged.starts[side] = partition.group_of(dfa.starts[side]);
  }
  for (std::size_t group = 0; group < partition.size(); ++group) {
    const StateId any_member = partition.members(group).front();
    merged.verdicts.push_back(dfa.verdicts[index(any_member)]);
    for (const StateId target : dfa.row(any_member)) {
      merged.transitions.push_back(partition.group_of(target));
    }
  }
  return merged;
}

}  // namespace

Dfa minimise(const Dfa& dfa) {
  const Predecessors predecessors(dfa);
  Partition partition = group_by_verdict(dfa);
  // Every group but the first was once a smaller half, so the groups are their own work list.
  std::vector<StateId> splitter;
  for (std::size_t group = 1; group < partition.size(); ++group) {
    splitter.assign(partition.members(group).begin(), partition.members(group).end());
    for (std::size_t symbol = 0; symbol < dfa.symbol_count; ++symbol) {
      for (const StateId target : splitter) {
        for (const StateId source : predecessors.of(target, symbol)) partition.mark(source);
      }
      partition.split();
    }
  }
  return quotient(dfa, partition);
}

}  // namespace bsgrep::automata
