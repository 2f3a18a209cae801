#include "cli/options/conflicts.hpp"

#include <initializer_list>

#include "cli/options/values.hpp"
#include "cli/settings/settings.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli {
namespace {

struct Clash {
  bool given;
  std::string_view option;
};

void refuse_any(std::string_view option, std::initializer_list<Clash> others) {
  for (const Clash& other : others) {
    if (other.given) throw UsageError(concat({option, " does not go with ", other.option}));
  }
}

void refuse_beside_rewriting(const Request& request) {
  const std::string_view option = request.rewrite == Rewrite::diff ? "--diff" : "--write";
  if (!request.replacement) throw UsageError(concat({option, " needs --replace"}));
  const search::Settings& search = request.search;
  const bool has_context = request.before_context || request.after_context ||
                           (request.context && request.rewrite == Rewrite::write);
  refuse_any(option, {{search.invert, "-v"},
                      {request.only_matching, "-o"},
                      {request.counting.has_value(), "counting"},
                      {request.listing.has_value(), "listing files"},
                      {request.quiet, "-q"},
                      {request.json, "--json"},
                      {request.vimgrep, "--vimgrep"},
                      {request.which, "--which"},
                      {request.output.statistics, "--stats"},
                      {has_context || search.passthru || search.show_function, "context"},
                      {search.input.decompress, "--decompress"},
                      {search.input.archives, "--archives"},
                      {!search.input.preprocessor.command.empty(), "--pre"}});
  const bool reads_input = request.has_operands()
                               ? request.names_standard_input()
                               : directories(request) != input::Directories::recurse;
  if (reads_input) {
    throw UsageError(
        concat({option, " works on files, not on standard input; name files or folders"}));
  }
}

}  // namespace

void refuse_conflicts(const Request& request) {
  if (request.rewrite != Rewrite::none) refuse_beside_rewriting(request);
  const auto syntax = syntax_of_matcher(request.matcher).value_or(syntax::Syntax::extended);
  if (request.syntax.set_operators == syntax::SetOperators::on &&
      syntax != syntax::Syntax::extended) {
    throw UsageError("--set-ops needs extended syntax, so it does not go with -F, -G or -P");
  }
  if (request.which) {
    refuse_any("--which", {{request.search.invert, "-v, whose lines match no pattern"}});
  }
  if (request.errors > 0U) refuse_any("--fuzzy", {{request.multiline, "--multiline"}});
  const bool has_conditions = !request.also_wanted.empty() || !request.unwanted.empty();
  if (request.multiline && has_conditions && request.scope == Scope::line) {
    throw UsageError("--and and --not speak of a line, so --multiline needs --scope=file");
  }
}

}  // namespace bsgrep::cli
