#include "input/git/ignorer.hpp"

#include <sys/stat.h>

#include <utility>

namespace bsgrep::input::git {
namespace {

std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

/// The parent of a path that ends with a slash; empty for the root.
std::string parent_of(const std::string& directory) {
  if (directory.size() < 2) return {};
  return directory.substr(0, directory.rfind('/', directory.size() - 2) + 1);
}

std::string name_of(const std::string& directory) {
  const std::size_t begin = parent_of(directory).size();
  return directory.substr(begin, directory.size() - 1 - begin);
}

/// The nearest directory from this one up that has a `.git`, or else this one.
std::string root_above(const std::string& directory) {
  for (std::string root = directory; !root.empty(); root = parent_of(root)) {
    if (mode_of(root + ".git") != 0) return root;
  }
  return directory;
}

}  // namespace

void Ignorer::enter(const std::string& directory, const Listing& listing) {
  const Contents contents{listing.contains(".git"), listing.contains(".gitignore")};
  if (levels_.size() == levels_above_walk_) return start(directory, contents);
  descend(directory, contents);
}

void Ignorer::start(const std::string& directory, Contents contents) {
  levels_.clear();
  repositories_.clear();
  path_.clear();
  std::string real = real_path(directory + '.');
  if (!real.empty() && !real.ends_with('/')) real += '/';

  const std::size_t root_size = root_above(real).size();
  for (std::size_t end = root_size; end < real.size(); end = real.find('/', end) + 1) {
    descend(real.substr(0, end), {.has_git = end == root_size, .has_rules = true});
  }
  levels_above_walk_ = levels_.size();
  descend(levels_.empty() ? directory : real, contents);
  // Whoever names an ignored directory wants it searched.
  if (!directory.empty() && directory != "./") levels_.back().ignored = false;
}

void Ignorer::descend(const std::string& directory, Contents contents) {
  bool ignored = false;
  if (!levels_.empty()) {
    ignored = is_ignored(name_of(directory), true) && !contents.has_git;
    path_ += '/';
  }
  if (contents.has_git || levels_.empty()) {
    open_repository(directory,
                    contents.has_git ? find_git_directories(directory) : GitDirectories());
  }
  levels_.push_back({path_.size(), ignored});
  // Git does not follow a link by this name.
  if (contents.has_rules && !S_ISLNK(mode_of(directory + ".gitignore"))) {
    add_rules(directory + ".gitignore");
  }
}

void Ignorer::leave() {
  const std::size_t base = levels_.back().base;
  levels_.pop_back();
  std::vector<Rules>& rules = repositories_.back().rules;
  while (!rules.empty() && rules.back().base == base) rules.pop_back();
  if (repositories_.back().base == base) repositories_.pop_back();
}

void Ignorer::open_repository(const std::string& directory, GitDirectories directories) {
  Config config = load_config(directories, files_);
  repositories_.push_back({path_.size(), std::move(directories), std::move(config)});
  const Repository& repository = repositories_.back();
  add_rules(resolve(directory, repository.config.excludes_file));
  if (!repository.directories.common.empty()) {
    add_rules(repository.directories.common + "info/exclude");
  }
}

void Ignorer::add_rules(const std::string& path) {
  const std::string text = files_.read(path);
  if (text.empty()) return;
  Repository& repository = repositories_.back();
  repository.rules.push_back({path_.size(), IgnoreList(text, repository.config.letter_case)});
}

/// In a submodule or a linked work tree, `.git` is a file that says where the real one is.
GitDirectories Ignorer::find_git_directories(const std::string& directory) {
  constexpr std::string_view label = "gitdir: ";
  std::string own = directory + ".git";
  if (const std::string text = files_.read(own); text.starts_with(label)) {
    own = resolve(directory, first_line(text).substr(label.size()));
  }
  own += '/';
  const std::string common = files_.read(own + "commondir");
  return {own, common.empty() ? own : resolve(own, first_line(common)) + '/'};
}

bool Ignorer::admits(std::string_view name, bool is_directory) {
  return name != ".git" && (!is_ignored(name, is_directory) || is_tracked());
}

/// Leaves `path_` at the name.
bool Ignorer::is_ignored(std::string_view name, bool is_directory) {
  path_.resize(levels_.back().base);
  path_ += name;
  if (levels_.back().ignored) return true;
  const Leaf leaf(name, is_directory);
  const std::vector<Rules>& all = repositories_.back().rules;
  for (auto rules = all.rbegin(); rules != all.rend(); ++rules) {
    const Verdict verdict = rules->list.judge(std::string_view(path_).substr(rules->base), leaf);
    if (verdict != Verdict::none) return verdict == Verdict::ignore;
  }
  return false;
}

bool Ignorer::is_tracked() {
  Repository& repository = repositories_.back();
  if (repository.directories.own.empty()) return false;
  if (!repository.index) {
    const std::string path = repository.directories.own + "index";
    try {
      const std::string bytes = files_.read(path);
      repository.index = bytes.empty() ? Index() : Index(bytes, repository.config.hash_size);
    } catch (const Error& error) {
      files_.report(path, error);
      repository.index = Index();
    }
  }
  return repository.index->tracks(std::string_view(path_).substr(repository.base));
}

}  // namespace bsgrep::input::git
