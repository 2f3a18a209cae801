#include <algorithm>
#include <ostream>
#include <utility>
#include <vector>

#include "automata/text/spelling.hpp"
#include "automata/text/text_form.hpp"

namespace bsgrep::automata {
namespace {

using unicode::Char;
using unicode::CharRange;
using unicode::CharSet;

constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::size_t numbers_on_a_line = 10;

bool suits_forlan(const CharSet& universe) {
  return (universe - CharSet({{'0', '9'}, {'A', 'Z'}, {'a', 'z'}})).empty();
}

class Writer {
 public:
  Writer(std::ostream& out, const Nfa& nfa, const CharSet& universe)
      : out_(out), nfa_(nfa), one_by_one_(suits_forlan(universe)) {
    Speller speller;
    for (const CharSet& set : nfa.sets()) labels_.push_back(set.empty() ? "" : speller.spell(set));
  }

  void write() {
    write_states("{states}", [](StateId) { return true; });
    out_ << "{start state} " << name(nfa_.start()) << '\n';
    write_states("{accepting states}", [this](StateId state) { return nfa_.accepts(state); });
    out_ << "{transitions}";
    const char* separator = "\n";
    for (std::uint32_t i = 0; i < nfa_.size(); ++i) {
      for (const auto& [label, target] : transitions(StateId{i})) {
        out_ << separator << name(StateId{i}) << ", " << label << " -> " << name(target);
        separator = "; ";
      }
      if (*separator == ';') separator = ";\n";
    }
    out_ << '\n';
  }

 private:
  [[nodiscard]] std::string name(StateId state) const { return state_name(state, nfa_.size()); }

  template <class Predicate>
  void write_states(const char* heading, Predicate is_listed) {
    out_ << heading;
    const std::size_t on_a_line =
        nfa_.size() <= letters.size() ? letters.size() : numbers_on_a_line;
    std::size_t listed = 0;
    for (std::uint32_t i = 0; i < nfa_.size(); ++i) {
      if (!is_listed(StateId{i})) continue;
      if (listed > 0) out_ << ',';
      out_ << (listed > 0 && listed % on_a_line == 0 ? '\n' : ' ') << name(StateId{i});
      ++listed;
    }
    out_ << '\n';
  }

  [[nodiscard]] std::vector<std::pair<std::string, StateId>> transitions(StateId state) const {
    std::vector<std::pair<std::string, StateId>> all;
    for (const Edge& edge : nfa_.edges(state)) {
      if (edge.move == Move::empty) {
        all.emplace_back("%", edge.target);
      } else if (one_by_one_) {
        for (const CharRange range : nfa_.set_of(edge).ranges()) {
          for (Char c = range.first; c <= range.last; ++c) {
            all.emplace_back(std::string(1, static_cast<char>(c)), edge.target);
          }
        }
      } else if (!nfa_.set_of(edge).empty()) {
        all.emplace_back(labels_[index(edge.set)], edge.target);
      }
    }
    if (one_by_one_) std::sort(all.begin(), all.end());
    return all;
  }

  std::ostream& out_;
  const Nfa& nfa_;
  bool one_by_one_;
  std::vector<std::string> labels_;
};

}  // namespace

std::string state_name(StateId state, std::size_t count) {
  if (count <= letters.size()) return {letters[index(state)]};
  return '<' + std::to_string(index(state) + 1) + '>';
}

void write_text_form(std::ostream& out, const Nfa& nfa, const CharSet& universe) {
  Writer(out, nfa, universe).write();
}

}  // namespace bsgrep::automata
