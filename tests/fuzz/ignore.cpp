// Ignore rules in both dialects, and git's configuration and index. The input is the file, a form
// feed, and a path.

#include "fuzz/targets.hpp"
#include "input/error.hpp"
#include "input/git/config.hpp"
#include "input/git/index.hpp"
#include "input/ignore/ignore_list.hpp"

namespace bsgrep::fuzz {
namespace {

std::optional<input::IgnoreRule> ripgrep_rule(std::string_view line, input::Case letter_case) {
  try {
    return input::parse_ripgrep_rule(line, letter_case, input::OpenBracket::literal);
  } catch (const input::GlobError&) {
    return std::nullopt;
  }
}

void check_rules(std::string_view text, std::string_view path, input::Case letter_case) {
  input::IgnoreList list;
  for (const std::string_view line : input::lines_of_rules(text)) {
    list.add(input::parse_git_rule(line, letter_case));
    list.add(ripgrep_rule(line, letter_case));
  }
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const bool is_folder = path.size() % 2 == 0;
  const input::IgnoreRule* last = nullptr;
  for (const input::IgnoreRule& rule : list.rules()) {
    if (rule.matches(path, name, is_folder)) last = &rule;
  }
  require(list.last_match(path, name, is_folder) == last,
          "the quick test rules out a rule that matches");
}

}  // namespace

void check_ignore(std::string_view input) {
  const auto [file, path] = cut(input, form_feed);
  // A walk gives no path with an empty part.
  if (('/' + std::string(path) + '/').find("//") == std::string::npos) {
    check_rules(file, path, input::Case::exact);
    check_rules(file, path, input::Case::ignored);
  }
  input::git::parse_config(file);
  try {
    const auto itself = [bytes = file](const std::string&) { return std::string(bytes); };
    static_cast<void>(input::git::Index(file, 20, itself).tracks(path));
  } catch (const input::Error&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
