#include "cli/request.hpp"

#include <algorithm>

namespace bsgrep::cli {

Request::Request(Mode chosen) : mode(chosen) {
  if (mode != Mode::grep) search.input.marks = input::Marks::decode;
  if (mode != Mode::ripgrep) return;
  walk = input::WalkSettings::ripgrep_defaults();
  search.input.standard = input::Standard::web;
  search.past_limit = search::PastLimit::selected;
  output.conventions = output::Conventions::ripgrep;
  output.standard_input_label = "<stdin>";
  output.long_lines = output::LongLines::omitted;
  output.zero_counts = false;
}

void Request::ask_for(Action wanted) {
  if (wanted != Action::explain) make_way();
  action = std::max(action, wanted);
}

void Request::make_way() {
  if (!as_ripgrep()) return;
  listing = counting = std::nullopt;
  json = false;
  if (action >= Action::files && action <= Action::completions) action = Action::search;
}

bool Request::names_standard_input() const {
  return std::find(operands.paths.begin(), operands.paths.end(), "-") != operands.paths.end();
}

bool Request::reads_patterns_from_input() const {
  return std::any_of(patterns.begin(), patterns.end(),
                     [](const List& list) { return list.file == "-"; });
}

}  // namespace bsgrep::cli
