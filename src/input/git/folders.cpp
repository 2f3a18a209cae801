#include "input/git/folders.hpp"

#include <algorithm>
#include <filesystem>
#include <string_view>

#include "input/ignore/files.hpp"

namespace bsgrep::input::git {
namespace {

std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

/// The name of the reference that HEAD stands for, or the hash that it holds.
std::string read_head(const std::string& folder) {
  std::error_code no_link;
  std::string link = std::filesystem::read_symlink(folder + "HEAD", no_link);
  if (!no_link) return link;
  const std::string text = read_if_present(folder + "HEAD");
  const std::string_view line = first_line(text);
  if (!line.starts_with("ref:")) return std::string(line);
  return std::string(line.substr(std::min(line.find_first_not_of(" \t", 4), line.size())));
}

}  // namespace

GitFolders GitFolders::of(const std::string& path) {
  constexpr std::string_view label = "gitdir: ";
  std::string own = path;
  if (const std::string text = read_if_present(path); text.starts_with(label)) {
    own = resolve(path.substr(0, path.rfind('/') + 1), first_line(text).substr(label.size()));
  }
  own += '/';
  const std::string common = read_if_present(own + "commondir");
  return {own, common.empty() ? own : resolve(own, first_line(common)) + '/'};
}

bool GitFolders::are_valid() const {
  constexpr std::size_t shortest_hash = 40;
  const std::string head = read_head(own);
  const bool is_hash =
      std::min(head.find_first_not_of("0123456789abcdefABCDEF"), head.size()) >= shortest_hash;
  return (is_hash || head.starts_with("refs/")) && status_if_present(common + "refs/") &&
         status_if_present(environment("GIT_OBJECT_DIRECTORY").value_or(common + "objects/"));
}

std::string GitFolders::branch() const {
  constexpr std::string_view heads = "refs/heads/";
  const std::string head = read_head(own);
  return head.starts_with(heads) ? head.substr(heads.size()) : "";
}

}  // namespace bsgrep::input::git
