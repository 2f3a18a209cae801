#include <algorithm>
#include <array>
#include <ostream>
#include <string>
#include <utility>

#include "automata/difference.hpp"
#include "automata/nfa_stepper.hpp"
#include "automata/text/dot.hpp"
#include "automata/text/expression.hpp"
#include "automata/text/list_positions.hpp"
#include "automata/text/spelling.hpp"
#include "automata/text/text_form.hpp"
#include "cli/bsfa/commands.hpp"
#include "cli/bsfa/files.hpp"
#include "cli/bsfa/messages.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::cli::bsfa {
namespace {

using automata::Alphabet;
using automata::Dfa;
using automata::Language;
using automata::Nfa;
using automata::Stage;
using automata::Symbol;
using unicode::CharSet;

Language read_operand(const std::string& operand) {
  if (operand.size() > 1 && operand[0] == '@') {
    return read_automaton(
        read_document(operand.substr(1), "; write [@] to begin an expression with @"));
  }
  try {
    return automata::read_expression(operand);
  } catch (const syntax::Error& error) {
    throw Failure(describe(error.faults().front(), {.text = operand}));
  }
}

/// A class with no character in the alphabet is most likely a slip.
Language language_of(const std::string& operand, const Request& request, Streams streams) {
  Language language = read_operand(operand);
  for (const CharSet& set : automata::classes_of(language)) {
    const bool is_negation = set.contains(unicode::last_code_point);
    if (set.empty() || is_negation || !(set & request.universe).empty()) continue;
    streams.messages << "bsfa: warning: " << automata::Speller().spell(set)
                     << " matches nothing in the alphabet\n";
    break;
  }
  return language;
}

/// The language of the first operand.
struct Subject {
  Subject(const Request& request, Streams streams)
      : language(language_of(request.operands.front(), request, streams)),
        alphabet(automata::common_alphabet(std::array{&language}, request.universe)) {}

  const Language language;
  const Alphabet alphabet;
};

Status judge(const Request& request, automata::Stepper& stepper, const Alphabet& alphabet,
             std::ostream& out) {
  Status status = Status::yes;
  for (const std::string& word : std::span(request.operands).subspan(1)) {
    const auto symbols = automata::symbols_of(word, alphabet);
    const bool accepted = symbols && automata::accepts(stepper, *symbols);
    if (!accepted) status = Status::no;
    std::string line = accepted ? "accepted\t" : "rejected\t";
    append_escaped(line, word);
    out << line << '\n';
  }
  return status;
}

/// A member that is easy to read and to type, if there is one.
unicode::Char example_of(const CharSet& set, const automata::Speller& speller) {
  for (const CharSet& easy : {CharSet('a', 'z'), CharSet('0', '9'), CharSet('A', 'Z'),
                              CharSet('!', '~'), CharSet(' '), speller.visible()}) {
    if (const CharSet both = set & easy; !both.empty()) return both.ranges().front().first;
  }
  return set.ranges().front().first;
}

std::string example_word(std::span<const Symbol> symbols, const Alphabet& alphabet) {
  const automata::Speller speller;
  std::vector<unicode::Char> examples;
  for (const CharSet& set : alphabet.characters()) examples.push_back(example_of(set, speller));
  std::string word;
  for (const Symbol symbol : symbols) {
    unicode::append_encoded(word, examples[automata::index(symbol)]);
  }
  return word;
}

}  // namespace

Status positions(const Request& request, Streams streams) {
  const Subject subject(request, streams);
  automata::list_positions(streams.out, subject.language, subject.alphabet);
  return Status::yes;
}

Status states(const Request& request, Streams streams) {
  const Subject subject(request, streams);
  streams.out << (request.stage == Stage::thompson
                      ? automaton_at(request.stage, subject.language, subject.alphabet).size()
                      : dfa_at(request.stage, subject.language, subject.alphabet).size())
              << '\n';
  return Status::yes;
}

Status match(const Request& request, Streams streams) {
  const Subject subject(request, streams);
  if (request.stage == Stage::thompson) {
    const Nfa nfa = automaton_at(request.stage, subject.language, subject.alphabet);
    automata::NfaStepper stepper(nfa, subject.alphabet);
    return judge(request, stepper, subject.alphabet, streams.out);
  }
  const Dfa dfa = dfa_at(request.stage, subject.language, subject.alphabet);
  automata::DfaStepper stepper(dfa);
  return judge(request, stepper, subject.alphabet, streams.out);
}

Status equiv(const Request& request, Streams streams) {
  const Language first = language_of(request.operands[0], request, streams);
  const Language second = language_of(request.operands[1], request, streams);
  const Alphabet alphabet =
      automata::common_alphabet(std::array{&first, &second}, request.universe);
  const Dfa first_dfa = dfa_at(Stage::minimal, first, alphabet);
  const auto word = shortest_difference(first_dfa, dfa_at(Stage::minimal, second, alphabet));
  if (!word) {
    streams.out << "equal\n";
    return Status::yes;
  }
  automata::DfaStepper stepper(first_dfa);
  streams.out << "only the " << (automata::accepts(stepper, *word) ? "first" : "second")
              << " accepts " << in_quotes(example_word(*word, alphabet)) << '\n';
  return Status::no;
}

Status dot(const Request& request, Streams streams) {
  const Subject subject(request, streams);
  write_dot(streams.out, automaton_at(request.stage, subject.language, subject.alphabet));
  return Status::yes;
}

Status table(const Request& request, Streams streams) {
  const Subject subject(request, streams);
  write_text_form(streams.out, automaton_at(request.stage, subject.language, subject.alphabet),
                  request.universe);
  return Status::yes;
}

}  // namespace bsgrep::cli::bsfa
