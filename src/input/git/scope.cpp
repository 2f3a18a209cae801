#include "input/git/scope.hpp"

#include <fcntl.h>

#include <utility>

#include "input/git/repository.hpp"
#include "input/source.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::input::git {
namespace {

using Rank = IgnoreFile::Rank;

Found found_at(std::string_view absolute, bool is_folder) {
  return {.name = absolute.substr(absolute.rfind('/') + 1),
          .is_folder = is_folder,
          .absolute = absolute};
}

/// Git cannot read UTF-16, but whoever saved the file so meant its rules.
std::string decoded(std::string text) {
  if (is_utf8(text)) return text;
  try {
    return decode_whole(text, {.marks = Marks::decode});
  } catch (const Error&) {
    return text;
  }
}

}  // namespace

Scope::Scope(const Site& site, bool named, Notes& notes) {
  Checkout checkout =
      Checkout::around(site.absolute).value_or(Checkout{.top = std::string(site.absolute)});
  std::vector<Site> sites = sites_above(site.absolute, checkout.top.size());
  sites.push_back(site);
  open(std::move(checkout), sites.front(), notes);
  add_gitignore(sites.front(), notes);
  for (std::size_t i = 1; i < sites.size(); ++i) descend(sites[i], notes);
  if (named && (std::exchange(ignored_, false) || admits_nothing(site, notes))) {
    lift_blanket_rules(site);
  }
}

void Scope::descend(const Site& site, Notes& notes) {
  const Found folder = found_at(site.absolute.substr(0, site.absolute.size() - 1), true);
  std::optional<Checkout> nested = Checkout::at(site);
  if (nested && !repository_->index(notes).tracks_below(from_top(folder.absolute))) {
    open(std::move(*nested), site, notes);
  } else if (!ignored_) {
    ignored_ = rules_.judge(folder).ignores();
  }
  add_gitignore(site, notes);
}

void Scope::open(Checkout checkout, const Site& site, Notes& notes) {
  repository_ = std::make_shared<const Repository>(std::move(checkout), notes);
  rules_ = {};
  ignored_ = false;
  add_rules(Rank::global, resolve(site.path, repository_->config().excludes_file), site, notes);
  if (const std::string& common = repository_->checkout().folders.common; !common.empty()) {
    add_rules(Rank::exclude, common + "info/exclude", site, notes);
  }
}

void Scope::add_gitignore(const Site& site, Notes& notes) {
  if (!site.may_hold(".gitignore")) return;
  const std::string path = site.path + ".gitignore";
  // Git does not follow a link by this name.
  const std::optional<Status> status = status_if_present(path, AT_SYMLINK_NOFOLLOW);
  if (status && !S_ISLNK(status->st_mode)) add_rules(Rank::gitignore, path, site, notes);
}

void Scope::add_rules(Rank rank, const std::string& path, const Site& site, Notes& notes) {
  const std::string text = decoded(read_if_present(path, &notes));
  hint_at_form(path, text, notes);
  IgnoreFile file{rank, path, site.absolute.size()};
  for (const std::string_view line : lines_of_rules(text)) {
    file.list.add(parse_git_rule(line, repository_->config().letter_case));
  }
  rules_.push(std::move(file));
}

/// A .gitignore or .gitkeep is often all that is kept of a folder.
bool Scope::admits_nothing(const Site& site, Notes& notes) const {
  for (const auto [name, node] : *site.listing) {
    const std::string path = std::string(site.absolute).append(name);
    if (!name.starts_with(".git") && admits(found_at(path, node == Node::directory), notes)) {
      return false;
    }
  }
  return true;
}

/// Drops rules such as `*` and `build/**`, which ignore what is in the folder whatever its name.
void Scope::lift_blanket_rules(const Site& site) {
  rules_.drop_rules_if([&](const IgnoreFile& file, const IgnoreRule& rule) {
    const auto matches = [&](std::string_view name) {
      const std::string path = std::string(site.absolute).append(name);
      return rule.matches(file.path_of(found_at(path, true)), name, true);
    };
    return !rule.negated && matches("\1") && matches("\2\2\2");
  });
}

bool Scope::admits(const Found& found, Notes& notes) const {
  if (found.name == ".git") return false;
  if (!ignored_ && !rules_.judge(found).ignores()) return true;
  const Index& index = repository_->index(notes);
  const std::string_view path = from_top(found.absolute);
  return index.tracks(path) || (found.is_folder && index.tracks_below(path));
}

std::string_view Scope::from_top(std::string_view absolute) const {
  return absolute.substr(repository_->checkout().top.size());
}

}  // namespace bsgrep::input::git
