#include "syntax/ripgrep/parser.hpp"

#include <algorithm>

#include "syntax/ripgrep/grammar.hpp"
#include "syntax/ripgrep/terminators.hpp"

namespace bsgrep::syntax {
namespace ripgrep {
namespace {

Flags initial_flags(const Options& options, Frame frame) {
  return {.ignore_case = options.letter_case == Case::ignore,
          .dot_all = options.dot == Dot::anything,
          .unicode = options.repertoire == Repertoire::unicode,
          .crlf = frame.final_cr == FinalCr::line_ending};
}

std::string wrapped(std::string_view pattern) {
  return std::string(wrapper_opening).append(pattern).append(wrapper_closing);
}

/// Our own message is the first line of `reason`.
[[noreturn]] void fail(const Cursor& pattern, std::string_view place, std::string_view reason,
                       std::string_view text) {
  pattern.fail({.message = reason.substr(0, reason.find('\n')),
                .gnu_message = text,
                .gnu_names_line = false},
               place);
}

Ast read_expression(const Cursor& pattern, Flags flags) {
  const std::string text = wrapped(pattern.rest());
  Reader reader(text, flags);
  try {
    return read_wrapped(reader, pattern.describe({}, pattern.rest()).offset);
  } catch (const Refusal& refusal) {
    const auto unwrapped = [&](std::size_t offset) {
      const std::size_t first = wrapper_opening.size();
      return std::clamp(offset, first, first + pattern.rest().size()) - first;
    };
    const std::size_t begin = unwrapped(refusal.place.begin);
    fail(pattern, pattern.rest().substr(begin, unwrapped(refusal.place.end) - begin),
         refusal.reason, describe(refusal, text));
  }
}

Ast read_string(const Cursor& pattern, Flags flags) {
  Ast ast{.dialect = Dialect::ripgrep};
  ast.root.place = {static_cast<std::uint32_t>(pattern.describe({}, pattern.rest()).offset),
                    static_cast<std::uint32_t>(pattern.rest().size())};
  if (!pattern.at_end()) {
    ast.root.what = ast::Text{unicode::decode_all(pattern.rest()), folding_under(flags)};
  }
  return ast;
}

/// Under PCRE2 ripgrep does not parse: every capital counts, but for one after a backslash.
Letters letters_in_text(std::string_view pattern, Syntax syntax) {
  Letters letters = Letters::none;
  for (Reader reader(pattern, {}); !reader.at_end();) {
    const unicode::Char c = reader.take();
    letters = std::max(letters, letters_of(c));
    if (c == '\\' && syntax == Syntax::ripgrep_perl) reader.take();
  }
  return letters;
}

Letters letters_in_expression(std::string_view pattern, const Options& options) {
  const std::string text = wrapped(pattern);
  Reader reader(text, initial_flags(options, {}));
  try {
    read_wrapped(reader, 0);
  } catch (const Refusal&) {
    return Letters::none;  // It is reported when the pattern is parsed for use.
  }
  return reader.letters;
}

}  // namespace
}  // namespace ripgrep

Ast parse_ripgrep(const Cursor& pattern, Frame frame) {
  const Options& options = pattern.options();
  if (!unicode::Locale::utf8().is_valid(pattern.rest())) {
    constexpr std::string_view reason = "pattern given is not valid UTF-8";
    ripgrep::fail(pattern, pattern.rest(), reason, reason);
  }
  const ripgrep::Flags flags = ripgrep::initial_flags(options, frame);
  Ast ast = options.syntax == Syntax::ripgrep_fixed ? ripgrep::read_string(pattern, flags)
                                                    : ripgrep::read_expression(pattern, flags);
  const Nul nul = options.syntax == Syntax::ripgrep_fixed ? Nul::allowed : options.nul;
  if (const auto message = ripgrep::find_impossible_byte(ast.root, frame, nul)) {
    ripgrep::fail(pattern, pattern.rest(), *message, *message);
  }
  return ast;
}

std::string ripgrep_message(std::span<const std::string_view> patterns, const Options& options) {
  std::string text;
  for (const std::string_view pattern : patterns) {
    text.append(text.empty() ? "" : "|").append(ripgrep::wrapped(pattern));
  }
  if (options.syntax == Syntax::ripgrep_fixed || !unicode::Locale::utf8().is_valid(text)) return "";
  ripgrep::Reader reader(text, ripgrep::initial_flags(options, {}));
  try {
    ripgrep::read_joined(reader);
  } catch (const ripgrep::Refusal& refusal) {
    return describe(refusal, text);
  }
  return "";
}

bool ripgrep_ignores_case(std::span<const std::string_view> patterns, const Options& options) {
  using ripgrep::Letters;
  const bool parses = options.syntax == Syntax::ripgrep;
  Letters letters = options.syntax == Syntax::ripgrep_perl ? Letters::small : Letters::none;
  for (const std::string_view pattern : patterns) {
    letters = std::max(letters, parses ? ripgrep::letters_in_expression(pattern, options)
                                       : ripgrep::letters_in_text(pattern, options.syntax));
    if (letters == Letters::capital) break;
  }
  return letters == Letters::small;
}

}  // namespace bsgrep::syntax
