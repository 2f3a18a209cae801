// An automaton file is read or refused, and what is written reads back as the same language.

#include <optional>
#include <sstream>

#include "automata/difference.hpp"
#include "automata/language.hpp"
#include "automata/text/text_form.hpp"
#include "automata/too_large.hpp"
#include "fuzz/targets.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::fuzz {
namespace {

void require_round_trip(const automata::Language& first) {
  using automata::Stage;
  const unicode::CharSet universe = unicode::Locale::utf8().characters();
  std::ostringstream written;
  write_text_form(written, std::get<automata::Nfa>(first), universe);
  const automata::Language second = automata::read_text_form(written.str());
  const automata::Alphabet alphabet = common_alphabet(std::array{&first, &second}, universe);
  require(!shortest_difference(dfa_at(Stage::minimal, first, alphabet),
                               dfa_at(Stage::subset, second, alphabet)),
          "another language was written: " + written.str());
}

}  // namespace

void check_automaton(std::string_view input) {
  std::optional<automata::Language> language;
  try {
    language = automata::read_text_form(input);
    require_round_trip(*language);
  } catch (const syntax::Error& error) {
    require(!language, std::string("what was written is refused: ") + error.what());
    require_places(error, input);
  } catch (const automata::TooLarge&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
