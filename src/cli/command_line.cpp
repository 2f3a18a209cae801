#include "cli/command_line.hpp"

#include <exception>
#include <utility>

#include "cli/messages/slips.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/config_file.hpp"
#include "cli/options/conflicts.hpp"
#include "cli/options/values.hpp"
#include "cli/system/terminal.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

/// Gives the fault instead of throwing it, as --help and the like need no locale.
std::exception_ptr adopt_locale(Request& request) {
  if (request.as_ripgrep()) return nullptr;  // which knows only UTF-8
  try {
    request.syntax.locale = unicode::Locale::from_environment();
    return nullptr;
  } catch (const std::runtime_error&) {
    return std::current_exception();
  }
}

Arguments gather_arguments(const std::vector<std::string>& words, Mode mode, Console& console) {
  const bool posix = mode != Mode::ripgrep && environment("POSIXLY_CORRECT");
  Arguments arguments = split_arguments(words, mode, posix ? Order::options_first : Order::any);
  if (mode != Mode::ripgrep || arguments.fault) return arguments;
  for (const std::string_view name : {"no-config", "help", "version", "pcre2-version"}) {
    if (arguments.has(name)) return arguments;
  }
  std::vector<std::string> all = configured_words(console);
  if (all.empty()) return arguments;
  all.insert(all.end(), words.begin(), words.end());
  return split_arguments(all, mode, Order::any);
}

void apply(const Given& given, Request& request, Console& console) {
  try {
    given.option->apply(request, given);
  } catch (const std::invalid_argument& fault) {
    throw bad_value(given, fault.what());
  }
  if (!request.warning.empty()) console.say("warning: " + std::exchange(request.warning, {}));
}

void take_pattern_from_operands(Request& request) {
  std::vector<std::string>& operands = request.operands.paths;
  if (operands.empty()) {
    throw UsageError(
        request.as_ripgrep() ? "ripgrep requires at least one pattern to execute a search" : "");
  }
  std::string pattern = std::move(operands.front());
  operands.erase(operands.begin());
  if (request.as_ripgrep()) {
    if (!simd::is_valid_utf8(pattern)) throw UsageError("pattern given is not valid UTF-8");
  } else if (pattern.starts_with("\\-") && request.matcher != "fgrep") {
    // This backslash only keeps the pattern from being an option, and deserves no warning.
    pattern.erase(0, 1);
  }
  request.patterns.push_back({std::move(pattern)});
}

/// With no operand, ripgrep reads standard input if that has data, and else the working directory.
void choose_ripgreps_input(Request& request) {
  const bool input_is_spent = request.reads_patterns_from_input();
  if (input_is_spent && request.names_standard_input()) {
    throw UsageError("error: attempted to read patterns from stdin while also searching stdin");
  }
  if (request.has_operands()) return;
  if (request.needs_pattern() && !input_is_spent && standard_input_has_data()) {
    request.operands.paths.emplace_back("-");
  } else {
    request.implied_directory = true;
  }
}

}  // namespace

Request read_command_line(const Invocation& invocation, std::span<char* const> words,
                          Console& console) {
  Request request(invocation.mode);
  const std::exception_ptr unusable_locale = adopt_locale(request);
  if (invocation.mode == Mode::bsgrep) console.expect_a_person(request.encoding());
  request.matcher = invocation.matcher;

  Arguments arguments = gather_arguments({words.begin(), words.end()}, invocation.mode, console);
  if (invocation.mode == Mode::bsgrep) hint_at_habits(arguments, console);
  for (const Given& given : arguments.options) apply(given, request, console);
  if (arguments.fault) throw UsageError(*arguments.fault);
  hint_at_detached_colour(words, request, console);
  if (request.engine == Engine::perl && !request.as_ripgrep()) choose_matcher(request, "perl");

  request.operands.paths = std::move(arguments.operands);
  if (request.needs_pattern()) {
    if (unusable_locale) std::rethrow_exception(unusable_locale);
    if (request.patterns.empty()) take_pattern_from_operands(request);
  }
  if (request.as_ripgrep()) choose_ripgreps_input(request);
  if (request.needs_pattern()) refuse_conflicts(request);
  return request;
}

}  // namespace bsgrep::cli
