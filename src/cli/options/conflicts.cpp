#include "cli/options/conflicts.hpp"

#include <initializer_list>

#include "cli/options/values.hpp"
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

}  // namespace

void refuse_conflicts(const Request& request) {
  const auto syntax = syntax_of_matcher(request.matcher).value_or(syntax::Syntax::extended);
  if (request.syntax.set_operators == syntax::SetOperators::on &&
      syntax != syntax::Syntax::extended) {
    throw UsageError("--set-ops needs extended syntax, so it does not go with -F, -G or -P");
  }
  if (request.which) {
    refuse_any("--which", {{request.search.invert, "-v, whose lines match no pattern"}});
  }
  const bool has_conditions = !request.also_wanted.empty() || !request.unwanted.empty();
  if (request.multiline && has_conditions && request.scope == Scope::line) {
    throw UsageError("--and and --not speak of a line, so --multiline needs --scope=file");
  }
}

}  // namespace bsgrep::cli
