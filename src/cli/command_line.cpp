#include "cli/command_line.hpp"

#include <exception>
#include <utility>

#include "cli/messages/slips.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/values.hpp"

namespace bsgrep::cli {
namespace {

/// Gives the fault instead of throwing it, as --help and the like need no locale.
std::exception_ptr adopt_locale(Request& request) {
  try {
    request.syntax.locale = unicode::Locale::from_environment();
    return nullptr;
  } catch (const std::runtime_error&) {
    return std::current_exception();
  }
}

void take_pattern_from_operands(Request& request) {
  std::vector<std::string>& operands = request.operands.paths;
  if (operands.empty()) throw UsageError("");
  std::string pattern = std::move(operands.front());
  operands.erase(operands.begin());
  // This backslash only keeps the pattern from being an option, and deserves no warning.
  if (pattern.starts_with("\\-") && request.syntax.syntax != syntax::Syntax::fixed) {
    pattern.erase(0, 1);
  }
  request.patterns.push_back({std::move(pattern)});
}

}  // namespace

Request read_command_line(const Invocation& invocation, std::span<char* const> words,
                          Console& console) {
  Request request{.mode = invocation.mode};
  const std::exception_ptr unusable_locale = adopt_locale(request);
  if (invocation.mode == Mode::bsgrep) console.expect_a_person(request.encoding());
  if (!invocation.matcher.empty()) choose_matcher(request, invocation.matcher);

  const Order order = environment("POSIXLY_CORRECT") ? Order::options_first : Order::any;
  Arguments arguments = split_arguments({words.begin(), words.end()}, invocation.mode, order);
  for (const GivenOption& given : arguments.options) {
    given.option->apply(request, given.value);
    if (!request.warning.empty()) console.say("warning: " + std::exchange(request.warning, {}));
  }
  if (arguments.fault) throw UsageError(*arguments.fault);
  hint_at_detached_colour(words, request, console);

  request.operands.paths = std::move(arguments.operands);
  const bool needs_pattern = request.action == Action::search || request.action == Action::explain;
  if (needs_pattern && unusable_locale) std::rethrow_exception(unusable_locale);
  if (needs_pattern && request.patterns.empty()) take_pattern_from_operands(request);
  return request;
}

}  // namespace bsgrep::cli
