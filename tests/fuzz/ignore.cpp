// Git's files: ignore rules, configuration and the index. The input is the file, a form feed, and a
// path.

#include "fuzz/targets.hpp"
#include "input/error.hpp"
#include "input/git/config.hpp"
#include "input/git/ignore_list.hpp"
#include "input/git/index.hpp"

namespace bsgrep::fuzz {
namespace {

namespace git = input::git;

void check_rules(std::string_view rules, std::string_view path, git::Case letter_case) {
  const git::Leaf leaf(path.substr(path.rfind('/') + 1), path.size() % 2 == 0);
  const auto verdict = [&](const std::string& text) {
    return git::IgnoreList(text, letter_case).judge(path, leaf);
  };
  const std::string lines = "#\n" + std::string(rules) + '\n';
  require(verdict(lines) == verdict(lines + lines), "saying the rules twice changes the verdict");

  const std::optional<git::Glob> glob = git::Glob::parse(cut(rules, '\n').first, letter_case);
  if (glob && glob->matches(path)) {
    require(glob->may_match(leaf.bytes), "the quick test rules out a path that matches");
  }
}

}  // namespace

void check_ignore(std::string_view input) {
  const auto [file, path] = cut(input, form_feed);
  // A walk gives no path with an empty part.
  if (('/' + std::string(path) + '/').find("//") == std::string::npos) {
    check_rules(file, path, git::Case::exact);
    check_rules(file, path, git::Case::ignored);
  }
  git::parse_config(file);
  try {
    static_cast<void>(git::Index(file, 20).tracks(path));
  } catch (const input::Error&) {
    return;
  }
}

}  // namespace bsgrep::fuzz
