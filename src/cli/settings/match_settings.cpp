#include "cli/options/values.hpp"
#include "cli/settings/settings.hpp"

namespace bsgrep::cli {
namespace {

using syntax::Syntax;

Syntax ripgreps_syntax(const Request& request) {
  if (request.matcher == "fgrep") return Syntax::ripgrep_fixed;
  if (request.engine == Engine::usual) return Syntax::ripgrep;
  return request.engine == Engine::perl ? Syntax::ripgrep_perl : Syntax::ripgrep_or_perl;
}

Syntax chosen_syntax(const Request& request) {
  if (request.as_ripgrep()) return ripgreps_syntax(request);
  if (request.syntax.set_operators == syntax::SetOperators::on) return Syntax::extended;
  const std::optional<Syntax> named = syntax_of_matcher(request.matcher);
  if (request.mode == Mode::grep) return named.value_or(Syntax::basic);
  return !named || named == Syntax::extended ? Syntax::extended_or_perl : *named;
}

}  // namespace

match::LineFormat line_format(const Request& request) {
  const char terminator = request.search.input.terminator;
  const bool crlf = request.crlf.value_or(request.reads_as_text()) && terminator == '\n';
  return {terminator, crlf ? match::FinalCr::line_ending : match::FinalCr::data};
}

match::Settings match_settings(const Request& request) {
  match::Settings settings{.syntax = request.syntax, .extent = request.extent};
  syntax::Options& syntax = settings.syntax;
  syntax.syntax = chosen_syntax(request);
  if (request.mode == Mode::bsgrep) {
    syntax.escapes = syntax::Escapes::modern;
    if (syntax.repertoire == syntax::Repertoire::ascii) syntax.locale = unicode::Locale::c();
  }
  if (request.reads_as_text()) syntax.accents = syntax::Accents::either_spelling;

  settings.lines = line_format(request);
  if (request.as_ripgrep() && request.binary_files != search::BinaryFiles::text &&
      settings.lines.terminator != '\0') {
    syntax.nul = syntax::Nul::refused;
  }
  settings.errors = request.errors.value_or(0);
  if (request.multiline) settings.reach = match::Reach::text;
  if (request.which) settings.identity = match::Identity::each_pattern;
  if (const auto disabled = environment("BSGREP_DISABLE")) {
    settings.optimisations = match::Optimisations::without(*disabled);
  }
  return settings;
}

}  // namespace bsgrep::cli
