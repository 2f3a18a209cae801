#include "cli/options/option.hpp"

#include <array>

#include "cli/options/table/groups.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::array all_groups{
    &table::pattern_group, &table::matching_group, &table::report_group,
    &table::layout_group,  &table::context_group,  &table::file_group,
    &table::ignore_group,  &table::content_group,  &table::program_group,
};

template <class Predicate>
const Option* find_option_if(Mode mode, Predicate is_wanted) {
  for (const OptionGroup* group : all_groups) {
    for (const Option& option : group->options) {
      if (option.exists_in(mode) && is_wanted(option)) return &option;
    }
  }
  return nullptr;
}

}  // namespace

std::span<const OptionGroup* const> option_groups() { return all_groups; }

const Option* find_option(char letter, Mode mode) {
  if (letter == 0) return nullptr;
  return find_option_if(mode, [=](const Option& o) { return o.letter(mode) == letter; });
}

const Option* find_option(std::string_view name, Mode mode) {
  if (name.empty()) return nullptr;
  return find_option_if(mode,
                        [=](const Option& o) { return o.name == name || o.negation == name; });
}

std::vector<const Option*> advertised_options(Mode mode) {
  std::vector<const Option*> options;
  for (const OptionGroup* group : all_groups) {
    for (const Option& option : group->options) {
      if (option.exists_in(mode) && !option.summary.empty()) options.push_back(&option);
    }
  }
  return options;
}

}  // namespace bsgrep::cli
