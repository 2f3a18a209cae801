#include "match/scanners/line_finder.hpp"

#include <utility>

#include "automata/position_stepper.hpp"
#include "match/fuzzy/fuzzy_stepper.hpp"
#include "match/scanners/fingerprint_scanner.hpp"
#include "match/scanners/key_scanner.hpp"
#include "match/scanners/stream_scanner.hpp"
#include "match/scanners/table_scanner.hpp"
#include "match/scanners/word_scanner.hpp"

namespace bsgrep::match {
namespace {

std::unique_ptr<automata::Stepper> stepper_for(const Plan& plan) {
  if (plan.settings.errors > 0) {
    return std::make_unique<FuzzyStepper>(plan.automaton.positions, plan.alphabet,
                                          plan.settings.errors);
  }
  if (plan.automaton.dfa) return std::make_unique<automata::DfaStepper>(*plan.automaton.dfa);
  return std::make_unique<automata::PositionStepper>(plan.automaton.positions, plan.alphabet);
}

automata::Framing framing_for(const Settings& settings) {
  const bool drops_cr = settings.lines.final_cr == FinalCr::line_ending;
  return {.encoding = settings.syntax.locale.encoding(),
          .terminator = settings.lines.terminator,
          .padding = drops_cr ? std::optional('\r') : std::nullopt};
}

/// In the order in which `explain` lists them.
void offer_scanners(const Plan& plan, automata::Table& table, Chooser& chooser) {
  const Settings& settings = plan.settings;
  const simd::Kernels& kernels = simd::kernels_for(settings.instruction_set);
  auto tally = plan.bytes_scanned->begin();
  const auto offer = [&](Cycles floor, std::function<std::unique_ptr<Scanner>()> make) {
    chooser.add({floor, std::move(make), &*tally++});
  };
  for (const FingerprintFilter& filter : plan.filters) {
    offer(FingerprintScanner::floor(filter, kernels), [&] {
      return std::make_unique<FingerprintScanner>(filter, table, settings.lines, kernels);
    });
  }
  if (plan.words) {
    offer(plan.words->floor(),
          [&words = *plan.words] { return std::make_unique<WordScanner>(words); });
  }
  if (plan.keys) {
    offer(price::key_gram,
          [&, &keys = *plan.keys] { return std::make_unique<KeyScanner>(keys, table, settings); });
  }
  if (plan.streams) {
    offer(StreamMachine::floor(*plan.streams, kernels), [&, &program = *plan.streams] {
      return std::make_unique<StreamScanner>(program, table, settings);
    });
    if (plan.streams->head_steps == plan.streams->steps.size()) {
      chooser.reserve_long_lines(settings.sizes.longest_tile);
    }
  }
  if (plan.walk == TableWalk::in_lanes) {
    offer(LaneScanner::floor,
          [&] { return std::make_unique<LaneScanner>(table, settings.lines, kernels); });
  } else if (plan.walk == TableWalk::line_by_line) {
    offer(LineScanner::floor, [&] { return std::make_unique<LineScanner>(table, settings.lines); });
  }
}

}  // namespace

LineFinder::LineFinder(const Plan& plan)
    : stepper_(stepper_for(plan)),
      table_(*stepper_, plan.alphabet, framing_for(plan.settings), plan.settings.sizes.cache),
      chooser_([this] { return price::table_step * static_cast<double>(table_.effort()); },
               plan.settings.lines, plan.settings.sizes.slice) {
  offer_scanners(plan, table_, chooser_);
}

}  // namespace bsgrep::match
