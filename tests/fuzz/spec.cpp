// A lexer spec is built or refused, and its tokens do not depend on how the text arrives. The input
// is the spec, a form feed, and the text.

#include "lexer/spec.hpp"

#include <sstream>

#include "automata/text/text_form.hpp"
#include "automata/too_large.hpp"
#include "fuzz/question.hpp"
#include "fuzz/targets.hpp"
#include "lexer/generate.hpp"
#include "lexer/tokenizer.hpp"

namespace bsgrep::fuzz {
namespace {

/// Every `@FILE` is this one, so that no input opens a file.
automata::Nfa fixed_automaton(const lexer::Rule& /*rule*/) {
  return automata::read_text_form(
      "{states} A, B {start state} A {accepting states} B {transitions} A, 0 -> B; B, 1 -> A");
}

std::string tokens_of(const lexer::Lexer& built, std::string_view text, std::size_t piece_size) {
  lexer::Tokenizer tokenizer(built);
  std::string tokens;
  const auto drain = [&] {
    while (const std::optional<lexer::Token> token = tokenizer.next()) {
      require(!token->text.empty(), "an empty token");
      tokens.append(token->name).append("\t").append(token->text).append("\n");
    }
  };
  for (std::size_t at = 0; at < text.size() && !tokenizer.stuck(); at += piece_size) {
    tokenizer.feed(text.substr(at, piece_size));
    drain();
  }
  tokenizer.finish();
  drain();
  return tokenizer.stuck() ? tokens + "stuck" : tokens;
}

}  // namespace

void check_spec(std::string_view input) {
  const auto [rules, text] = cut(input, form_feed);
  try {
    const lexer::Spec spec = lexer::read_spec(rules);
    if (written_out_length(rules) > 20'000) return;
    const lexer::Lexer built =
        build_lexer(spec, unicode::Locale::utf8().characters(), fixed_automaton);
    require(tokens_of(built, text, 1) == tokens_of(built, text, text.size()),
            "the tokens depend on the size of the pieces");
    std::ostringstream header;
    generate_header(header, built, "fuzzed");
  } catch (const syntax::Error& error) {
    require_places(error, rules);
  } catch (const automata::TooLarge&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
