#include <algorithm>
#include <ostream>
#include <string>

#include "automata/too_large.hpp"
#include "cli/bsfa/commands.hpp"
#include "cli/bsfa/files.hpp"
#include "cli/bsfa/messages.hpp"
#include "input/source.hpp"
#include "lexer/generate.hpp"
#include "lexer/tokenizer.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::cli::bsfa {
namespace {

/// The automaton of an `@FILE` rule. A relative path starts from the spec's folder.
automata::Nfa read_automaton_of(const lexer::Rule& rule, const Document& spec) {
  const std::string& file = rule.automaton_file;
  const std::string folder = spec.name.substr(0, spec.name.rfind('/') + 1);
  Document document;
  try {
    document = read_document(file[0] == '/' ? file : folder + file);
  } catch (const Failure& failure) {
    throw Failure(describe({.offset = rule.expression_offset,
                            .message = failure.what(),
                            .cure = "@FILE names an automaton; write [@] for the character itself"},
                           spec));
  }
  return read_automaton(document);
}

void warn(const lexer::Lexer& built, const Document& spec, std::ostream& messages) {
  constexpr std::size_t most_shown = 50;
  const std::size_t shown = std::min(built.warnings.size(), most_shown);
  for (syntax::Diagnostic warning : std::span(built.warnings).first(shown)) {
    warning.message.insert(0, "warning: ");
    messages << "bsfa: " + describe(warning, spec) + '\n';
  }
  if (shown < built.warnings.size()) {
    messages << "bsfa: and " << built.warnings.size() - shown << " more warnings\n";
  }
}

lexer::Lexer lexer_of(const Request& request, Streams streams) {
  const Document spec = read_document(request.operands.front());
  try {
    lexer::Lexer built =
        build_lexer(lexer::read_spec(spec.text), request.universe,
                    [&](const lexer::Rule& rule) { return read_automaton_of(rule, spec); });
    warn(built, spec, streams.messages);
    return built;
  } catch (const syntax::Error& error) {
    throw Failure(describe(error.faults().front(), spec));
  } catch (const automata::TooLarge& error) {
    throw Failure(printable(spec.name) + ": " + error.what());
  }
}

/// Text is copied in pieces of this size, so that a very long line is not held several times.
constexpr std::size_t piece_size = std::size_t{64} * 1024;

void print_tokens(lexer::Tokenizer& tokenizer, std::ostream& out) {
  std::string lines;
  while (const std::optional<lexer::Token> token = tokenizer.next()) {
    lines += token->name;
    lines += '\t';
    for (std::size_t at = 0; at < token->text.size(); at += piece_size) {
      append_escaped(lines, token->text.substr(at, piece_size));
      if (lines.size() < piece_size) continue;
      out << lines;
      lines.clear();
    }
    lines += '\n';
  }
  out << lines << std::flush;
}

/// Up to the end of the input, or to where no rule matches.
void scan(input::Source& source, lexer::Tokenizer& tokenizer, std::ostream& out) {
  while (const std::optional<input::Block> block = source.next()) {
    for (std::size_t at = 0; at < block->text.size(); at += piece_size) {
      tokenizer.feed(block->text.substr(at, piece_size));
      block->verify();
      print_tokens(tokenizer, out);
      if (tokenizer.stuck()) return;
    }
  }
  tokenizer.finish();
  print_tokens(tokenizer, out);
}

std::string why_stuck(std::string_view rest) {
  constexpr std::size_t most_shown = 20;
  const auto is_stray = [&](std::size_t at) {
    return unicode::is_stray_byte(unicode::decode_first(rest.substr(at)).value);
  };
  bool is_valid = true;
  std::size_t shown = 0;
  while (shown < std::min(rest.size(), most_shown) && (shown == 0 || rest[shown] != '\n')) {
    is_valid = is_valid && !is_stray(shown);
    shown += unicode::decode_first(rest.substr(shown)).length;
  }
  return "no rule matches at " + in_quotes(rest.substr(0, shown)) +
         (is_valid ? "" : ", which is not valid UTF-8");
}

}  // namespace

Status lex(const Request& request, Streams streams) {
  const std::string path = request.operands.size() > 1 ? request.operands[1] : "-";
  if (path == "-" && request.operands.front() == "-") {
    throw Failure("the spec and the text cannot both come from standard input");
  }
  const lexer::Lexer built = lexer_of(request, streams);
  lexer::Tokenizer tokenizer(built);
  const input::Settings settings{.nuls = input::Nuls::end_lines, .marks = input::Marks::decode};
  input::BufferPool pool;
  try {
    input::Source source(input::Entry::operand(path), settings, pool);
    scan(source, tokenizer, streams.out);
  } catch (const input::Error& error) {
    throw Failure(printable(display_name(path)) + ": " + error.what());
  }
  if (!tokenizer.stuck()) return Status::yes;
  streams.messages << "bsfa: " + heading(display_name(path), tokenizer.place()) +
                          why_stuck(tokenizer.rest()) + '\n';
  return Status::no;
}

Status generate(const Request& request, Streams streams) {
  generate_header(streams.out, lexer_of(request, streams), request.name_space);
  return Status::yes;
}

}  // namespace bsgrep::cli::bsfa
