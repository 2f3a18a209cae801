#include "cli/messages/slips.hpp"
#include "cli/settings/settings.hpp"
#include "cli/system/cores.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli {
namespace {

void check_type_names(const input::WalkSettings& walk) {
  if (walk.type_choices.empty()) return;
  const input::FileTypes types = input::define_types(walk.type_definitions);
  for (const input::TypeChoice& choice : walk.type_choices) {
    if (choice.name == "all" || types.contains(choice.name)) continue;
    std::vector<std::string_view> names;
    for (const auto& type : types) names.emplace_back(type.first);
    const std::string_view meant = closest(choice.name, names);
    throw UsageError(concat({"unknown file type '", choice.name, "'; ",
                             meant.empty() ? "" : concat({"did you mean ", meant, "? "}),
                             "--type-list shows them all"}));
  }
}

std::vector<input::FileRule> file_rules(const Request& request, Console& console) {
  std::vector<input::FileRule> rules;
  for (const auto& [effect, globs] : request.file_rules) {
    if (!globs.file) {
      rules.push_back({effect, globs.text});
      continue;
    }
    const std::string lines = lines_of_file(globs, request, console);
    for (const std::string_view line : split(lines, '\n')) {
      const std::string_view glob = line.substr(0, line.find_last_not_of(" \t\r\v\f") + 1);
      if (!glob.empty()) rules.push_back({effect, std::string(glob)});
    }
  }
  return rules;
}

}  // namespace

// An option that chooses among the files of a tree stands for -r too, but never takes a pipeline's
// input away.
input::Directories directories(const Request& request) {
  if (request.directories) return *request.directories;
  const bool recurse =
      request.as_ripgrep() || request.action == Action::files ||
      (request.walk.chooses_in_trees() && (request.has_operands() || !standard_input_has_data()));
  return recurse ? input::Directories::recurse : input::Directories::read;
}

input::WalkSettings walk_settings(const Request& request, Console& console) {
  input::WalkSettings settings = request.walk;
  if (!request.as_ripgrep()) check_type_names(settings);
  settings.locale = request.syntax.locale;
  settings.directories = directories(request);
  settings.equivalent_names = settings.hints = request.reads_as_text();
  settings.archives = request.search.input.archives;
  settings.tells_of_skips = request.debug;
  settings.helpers = (request.threads > 0 ? request.threads : cores_by_affinity()) - 1;
  if (!request.obeys_extra_ignore_files) settings.ignore.extra_files.clear();
  hint_at_globs(settings, request, console);
  settings.file_rules = file_rules(request, console);
  return settings;
}

}  // namespace bsgrep::cli
