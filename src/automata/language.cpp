#include "automata/language.hpp"

#include "automata/determinise.hpp"
#include "automata/minimise.hpp"
#include "automata/nfa_stepper.hpp"
#include "automata/number_positions.hpp"
#include "automata/position_stepper.hpp"
#include "automata/remove_assertions.hpp"
#include "automata/renumber.hpp"
#include "automata/thompson.hpp"
#include "unicode/encoding.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::automata {
namespace {

using unicode::CharSet;
using unicode::Locale;

Nfa restricted(const Nfa& nfa, const CharSet& universe) {
  Nfa rest;
  rest.set_start(nfa.start());
  std::vector<syntax::SetId> sets;
  for (const CharSet& set : nfa.sets()) sets.push_back(rest.add_set(set & universe));
  while (rest.size() < nfa.size()) {
    const StateId state = rest.add_state();
    if (nfa.accepts(state)) rest.accept(state);
    for (Edge edge : nfa.edges(state)) {
      if (edge.move == Move::chars) edge.set = sets[index(edge.set)];
      rest.add_edge(state, edge);
    }
  }
  return rest;
}

Nfa first_stage(const Language& language, const Alphabet& alphabet) {
  if (const auto* tree = std::get_if<syntax::Tree>(&language)) {
    return thompson(*tree, tree->root(), alphabet.universe(), Locale::utf8());
  }
  return restricted(std::get<Nfa>(language), alphabet.universe());
}

Dfa by_subsets(const Nfa& nfa, const Alphabet& alphabet) {
  NfaStepper stepper(nfa, alphabet);
  return determinise_whole(stepper);
}

Dfa directly(const Language& language, const Alphabet& alphabet) {
  const auto* tree = std::get_if<syntax::Tree>(&language);
  if (tree == nullptr) return by_subsets(std::get<Nfa>(language), alphabet);
  const syntax::NodeId root = tree->root();
  const Positions positions = number_positions(*tree, {&root, 1}, alphabet);
  PositionStepper stepper(positions, alphabet);
  return determinise_whole(stepper);
}

}  // namespace

std::span<const CharSet> classes_of(const Language& language) {
  return std::visit([](const auto& form) { return form.sets(); }, language);
}

Alphabet common_alphabet(std::span<const Language* const> languages, const CharSet& universe) {
  std::vector<CharSet> sets;
  CharSet words;
  for (const Language* language : languages) {
    const std::span<const CharSet> own = classes_of(*language);
    sets.insert(sets.end(), own.begin(), own.end());
    const auto* tree = std::get_if<syntax::Tree>(language);
    if (tree != nullptr && concerns_words(*tree)) words = Locale::utf8().word_characters();
  }
  return {sets, universe, words};
}

Dfa dfa_at(Stage stage, const Language& language, const Alphabet& alphabet) {
  if (stage == Stage::minimal) return renumber(minimise(directly(language, alphabet)));
  if (stage == Stage::followpos) return renumber(directly(language, alphabet));
  return renumber(by_subsets(first_stage(language, alphabet), alphabet));
}

Nfa automaton_at(Stage stage, const Language& language, const Alphabet& alphabet) {
  if (stage != Stage::thompson) return as_nfa(dfa_at(stage, language, alphabet), alphabet);
  Nfa nfa = first_stage(language, alphabet);
  if (!nfa.has_assertions()) return nfa;
  // Where no assertion concerns words, the alphabet has none, and the result is smaller for it.
  return remove_assertions(nfa, alphabet.word_characters());
}

std::optional<std::vector<Symbol>> symbols_of(std::string_view word, const Alphabet& alphabet) {
  std::vector<Symbol> symbols;
  while (!word.empty()) {
    const auto [c, length] = unicode::decode_first(word);
    symbols.push_back(alphabet.symbol_of(c));
    if (symbols.back() == Alphabet::outside) return std::nullopt;
    word.remove_prefix(length);
  }
  return symbols;
}

bool accepts(Stepper& stepper, std::span<const Symbol> word) {
  std::vector<std::uint32_t> state;
  const auto enter = [&state](Key key) { state.assign(key.begin(), key.end()); };
  enter(stepper.start(Side::edge));
  for (const Symbol symbol : word) enter(stepper.step(state, symbol));
  return stepper.verdict(state, Side::edge) != Tag::none;
}

}  // namespace bsgrep::automata
