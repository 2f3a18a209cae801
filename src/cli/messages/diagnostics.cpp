#include "cli/messages/diagnostics.hpp"

#include <algorithm>
#include <string>

#include "cli/text.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::cli {
namespace {

using Finding = PatternList::Finding;

/// The stretch of the pattern around the place, and under it the caret with the cure.
std::string illustration(const Finding& finding, unicode::Encoding encoding) {
  constexpr std::size_t reach = 36;
  const std::string_view pattern = finding.pattern;
  std::size_t from = finding.offset - std::min(finding.offset, reach);
  std::size_t to = std::min(pattern.size(), finding.offset + reach);
  while (!unicode::is_char_boundary(pattern, from, encoding)) --from;
  while (!unicode::is_char_boundary(pattern, to, encoding)) ++to;

  const auto shown = [&](std::size_t begin, std::size_t end) {
    return unicode::escape_controls(pattern.substr(begin, end - begin), encoding);
  };
  const std::string lead = concat({from > 0 ? "  ..." : "  ", shown(from, finding.offset)});
  const std::string& cure = finding.diagnostic->cure;
  return concat({lead, shown(finding.offset, to), to < pattern.size() ? "...\n" : "\n",
                 std::string(display_width(lead, encoding), ' '), cure.empty() ? "^" : "^ ", cure,
                 "\n"});
}

void print_as_grep(const std::vector<Finding>& findings, Severity severity, Console& console) {
  for (const Finding& finding : findings) {
    const syntax::Diagnostic& diagnostic = *finding.diagnostic;
    if (diagnostic.gnu_message.empty()) continue;
    const std::string_view place = diagnostic.gnu_names_line ? finding.place : std::string_view();
    console.say(
        concat({severity == Severity::warning ? "warning: " : place, diagnostic.gnu_message}));
  }
}

/// ripgrep has no warnings, and stops at the first fault.
void print_as_ripgrep(const std::vector<Finding>& findings, Severity severity, Console& console) {
  if (severity == Severity::warning || findings.empty()) return;
  const syntax::Diagnostic& diagnostic = *findings[0].diagnostic;
  console.say(diagnostic.gnu_message.empty() ? diagnostic.message : diagnostic.gnu_message);
  if (!findings[0].place.empty()) console.say(findings[0].place + "the faulty pattern is here");
}

void print_as_bsgrep(const std::vector<Finding>& findings, Severity severity,
                     unicode::Encoding encoding, Console& console) {
  constexpr std::size_t most_shown = 10;
  const std::string_view label = severity == Severity::warning ? "warning: " : "";
  for (const Finding& finding : std::span(findings).first(std::min(findings.size(), most_shown))) {
    console.say(concat({finding.place, label, finding.diagnostic->message}));
    console.write(illustration(finding, encoding));
  }
  if (findings.size() > most_shown) {
    console.say(concat({label, "and ", std::to_string(findings.size() - most_shown), " more"}));
  }
}

}  // namespace

void print_findings(const std::vector<Finding>& findings, Severity severity, const Request& request,
                    Console& console) {
  switch (request.mode) {
    case Mode::grep: return print_as_grep(findings, severity, console);
    case Mode::ripgrep: return print_as_ripgrep(findings, severity, console);
    case Mode::bsgrep: return print_as_bsgrep(findings, severity, request.encoding(), console);
  }
}

}  // namespace bsgrep::cli
