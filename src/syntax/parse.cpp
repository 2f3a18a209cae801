#include "syntax/parse.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "syntax/limits.hpp"
#include "syntax/perl/parser.hpp"
#include "syntax/posix/parser.hpp"
#include "syntax/ripgrep/parser.hpp"

namespace bsgrep::syntax {
namespace {

bool is_sound(const PerlPattern& perl) { return perl.ast.root.as<ast::Opaque>() == nullptr; }

/// Extended syntax keeps every pattern that it reads without a word. Perl's gets those with a
/// construct of its own, which the other refuses or takes for plain letters.
Ast parse_extended_or_perl(const Cursor& pattern, Frame frame) {
  std::optional<Ast> extended;
  try {
    extended = parse_posix(pattern, frame);
  } catch (const Error& error) {
    PerlPattern perl = parse_perl(pattern, Dialect::friendly_perl, frame);
    if (!error.faults().front().suggests_perl && !(perl.is_beyond_posix && is_sound(perl))) throw;
    return std::move(perl.ast);
  }
  const auto suggests_perl = [](const Diagnostic& warning) { return warning.suggests_perl; };
  if (std::any_of(extended->warnings.begin(), extended->warnings.end(), suggests_perl)) {
    PerlPattern perl = parse_perl(pattern, Dialect::friendly_perl, frame);
    if (perl.is_beyond_posix && is_sound(perl)) return std::move(perl.ast);
  }
  return std::move(*extended);
}

Ast parse_in_syntax(const Cursor& pattern, Frame frame) {
  const Options& options = pattern.options();
  switch (const Dialect dialect = usual_dialect(options)) {
    case Dialect::ripgrep: return parse_ripgrep(pattern, frame);
    case Dialect::perl:
    case Dialect::unicode_perl: return parse_perl(pattern, dialect, frame).ast;
    default: break;
  }
  return options.syntax == Syntax::extended_or_perl ? parse_extended_or_perl(pattern, frame)
                                                    : parse_posix(pattern, frame);
}

bool spells(const ast::Node& node, unicode::Char c) {
  const auto* const text = node.as<ast::Text>();
  return text != nullptr && text->characters.find(c) != std::u32string::npos;
}

/// Warns of a character that the text never shows to a pattern.
void warn_of(unicode::Char c, const Fault& fault, Ast& pattern) {
  ast::any_node(pattern.root, [&](const ast::Node& node) {
    if (!spells(node, c)) return false;
    const std::size_t escape = pattern.text_of(node).find(c == '\n' ? "\\n" : "\\x");
    const std::size_t offset = std::max(node.place.offset, pattern.offset);
    pattern.warnings.push_back(fault.at(offset + (escape == std::string::npos ? 0 : escape), 2));
    return true;
  });
}

}  // namespace

Dialect usual_dialect(const Options& options) {
  switch (options.syntax) {
    case Syntax::fixed: return Dialect::fixed;
    case Syntax::basic: return Dialect::basic;
    case Syntax::extended:
    case Syntax::extended_or_perl: return Dialect::extended;
    case Syntax::perl: return Dialect::perl;
    case Syntax::ripgrep_perl:
      return options.repertoire == Repertoire::unicode ? Dialect::unicode_perl : Dialect::perl;
    default: return Dialect::ripgrep;
  }
}

Options adapted_to_syntax(Options options) {
  const Dialect dialect = usual_dialect(options);
  if (preference_of(dialect) == Preference::longest) return options;
  options.accents = Accents::as_typed;
  if (dialect == Dialect::ripgrep) {
    options.locale = unicode::Locale::utf8().with_cases(unicode::CaseRule::ripgrep);
  } else if (options.syntax == Syntax::ripgrep_perl && dialect == Dialect::perl) {
    options.locale = unicode::Locale::c();
  } else if (options.locale.fold('i') == options.locale.fold('I')) {
    options.locale = options.locale.with_cases(unicode::CaseRule::pcre2);
  }
  return options;
}

Ast parse(Cursor pattern, Frame frame) {
  const std::string_view text = pattern.rest();
  if (text.size() > max_expression_length) {
    pattern.fail(faults::expression_too_long, text.substr(0, 1));
  }
  Ast ast = parse_in_syntax(pattern, frame);
  ast.text = text;
  ast.offset = pattern.place_of(text).offset;

  const Options& options = pattern.options();
  if (options.escapes != Escapes::modern || ast.dialect == Dialect::ripgrep) return ast;
  const bool is_perl = ast.dialect == Dialect::perl || ast.dialect == Dialect::unicode_perl;
  if (!is_perl && frame.terminator == '\n' && frame.reach == Reach::line) {
    warn_of('\n', faults::newline_in_line, ast);
  }
  if (frame.final_cr == FinalCr::line_ending) warn_of(0xFEFF, faults::byte_order_mark, ast);
  return ast;
}

}  // namespace bsgrep::syntax
