#include "match/fuzzy/fuzzy_stepper.hpp"

#include <algorithm>

#include "match/settings.hpp"

namespace bsgrep::match {
namespace {

/// A member of a key is a vertex times this, plus its errors.
constexpr std::uint32_t error_values = most_fuzzy_errors + 1;

}  // namespace

FuzzyStepper::FuzzyStepper(const automata::Positions& positions, const automata::Alphabet& alphabet,
                           std::uint32_t most_errors)
    : alphabet_(alphabet), aligner_(positions) {
  aligner_.most_errors = most_errors;
}

automata::Key FuzzyStepper::start(syntax::Side before) {
  key_ = {static_cast<std::uint32_t>(before)};
  return key_;
}

automata::Key FuzzyStepper::step(automata::Key from, automata::Symbol symbol) {
  const syntax::Side side = alphabet_.side_of(symbol);
  if (completes(from, side)) return {};
  aligner_.read(symbol);
  key_.clear();
  for (const Alignment& alignment : aligner_.alignments) {
    key_.push_back(static_cast<std::uint32_t>(alignment.next) * error_values + alignment.errors);
  }
  std::sort(key_.begin(), key_.end());
  const auto share_vertex = [](std::uint32_t a, std::uint32_t b) {
    return a / error_values == b / error_values;
  };
  key_.erase(std::unique(key_.begin(), key_.end(), share_vertex), key_.end());
  key_.push_back(static_cast<std::uint32_t>(side));
  return key_;
}

automata::Tag FuzzyStepper::verdict(automata::Key state, syntax::Side after) {
  return completes(state, after) ? automata::Tag::first : automata::Tag::none;
}

bool FuzzyStepper::completes(automata::Key state, syntax::Side after) {
  if (state.empty()) return true;
  aligner_.alignments.clear();
  for (const std::uint32_t member : state.first(state.size() - 1)) {
    aligner_.alignments.push_back({automata::Vertex{member / error_values}, member % error_values});
  }
  // Where they began does not matter, as long as it was earlier.
  return aligner_.settle(1, static_cast<syntax::Side>(state.back()), after).has_value();
}

}  // namespace bsgrep::match
