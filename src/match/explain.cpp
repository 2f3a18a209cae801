#include <algorithm>
#include <string>

#include "match/plan.hpp"
#include "match/wording.hpp"

namespace bsgrep::match {
namespace {

constexpr std::size_t sequences_shown = 4;

std::string shown(unsigned byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  if (byte < ' ' || byte > '~') return {'\\', 'x', digits[byte >> 4], digits[byte & 0xF]};
  const auto c = static_cast<char>(byte);
  return c == '\\' || c == '[' || c == ']' || c == '"' ? std::string{'\\', c} : std::string{c};
}

std::string shown(const simd::ByteSet& set) {
  std::string text;
  for (unsigned first = 0; first < set.size(); ++first) {
    if (!set[first]) continue;
    unsigned last = first;
    while (last + 1 < set.size() && set[last + 1]) ++last;
    text += shown(first);
    if (last > first) text += (last > first + 1 ? "-" : "") + shown(last);
    first = last;
  }
  return set.count() == 1 ? text : '[' + text + ']';
}

std::string shown(const Sequences& sequences) {
  std::string text = sequences.empty() ? "nothing" : "";
  for (std::size_t i = 0; i < std::min(sequences.size(), sequences_shown); ++i) {
    text += i == 0 ? "\"" : " or \"";
    for (const Slot& slot : sequences[i]) text += shown(slot.bytes);
    text += '"';
  }
  if (sequences.size() > sequences_shown) {
    text += " or " + std::to_string(sequences.size() - sequences_shown) + " more";
  }
  return text;
}

std::string describe(const FingerprintFilter& filter) {
  return "fingerprint of " + counted(filter.fingerprint().size(), "byte") + " in " +
         shown(filter.required().sequences) +
         (filter.required().proof == Proof::match ? "; exact" : "; the table confirms");
}

std::string describe(const StreamProgram& program, Optimisations optimisations) {
  std::string trust = program.guesses_beyond_ascii ? "exact on ASCII lines" : "exact";
  if (!program.exact || !optimisations.has(Optimisation::trust)) trust = "the table confirms";
  return "bit streams, " + counted(program.step_count, "step") + " on " +
         counted(program.classes.size(), "class", "classes") + "; " + trust;
}

}  // namespace

std::string explain(const Plan& plan) {
  const Optimisations optimisations = plan.settings.optimisations;
  const LineAutomaton& automaton = plan.automaton;
  std::string text = "automaton: " + counted(automaton.positions.position_count(), "position") +
                     " over " +
                     counted(plan.alphabet.size(), "character class", "character classes") + '\n';
  if (plan.settings.errors > 0) {
    text += "errors: up to " + std::to_string(plan.settings.errors) +
            "; the scanners look for the pieces that those leave whole\n";
  }
  text += automaton.dfa ? "table: minimal DFA of " + counted(automaton.dfa->size(), "state")
                        : std::string("table: states built on demand");
  text += ", 256 columns\nscanners, of which the cheapest on the text at hand runs (";
  text += std::string(simd::name_of(plan.settings.instruction_set)) + "):\n";
  auto tally = plan.bytes_scanned->begin();
  const auto list = [&](const std::string& scanner) {
    const std::size_t bytes = *tally++;
    text += "  " + scanner + (bytes == 0 ? "" : " [ran on " + counted(bytes, "byte") + ']') + '\n';
  };
  for (const FingerprintFilter& filter : plan.filters) list(describe(filter));
  if (plan.words) list(plan.words->describe() + "; exact");
  if (plan.keys) list(counted(plan.keys->size(), "hashed key") + "; the table confirms");
  if (plan.streams) list(describe(*plan.streams, optimisations));
  if (plan.walk == TableWalk::in_lanes) list("the table, in interleaved lanes");
  if (plan.walk == TableWalk::line_by_line) list("the table, line by line");
  return text;
}

}  // namespace bsgrep::match
