#include "input/ignore/ripgrep_scope.hpp"

#include <algorithm>
#include <cerrno>
#include <utility>

#include "input/git/config.hpp"
#include "input/git/folders.hpp"
#include "unicode/normalisation.hpp"

namespace bsgrep::input {

using Rank = IgnoreFile::Rank;

RipgrepScope::RipgrepScope(const WalkSettings& settings, Notes& notes) : settings_(&settings) {
  for (const std::string& path : settings.ignore.extra_files) {
    try {
      rules_.push(parse({Rank::extra, path}, read_small_file(path), notes));
    } catch (const Error& error) {
      notes.push_back(Entry::warning(path, error));
    }
  }
}

void RipgrepScope::start(const Site& site, Notes& notes) {
  if (settings_->ignore.parents) {
    const std::size_t earlier = notes.size();
    for (const Site& parent : sites_above(site.absolute)) descend(parent, notes);
    // Ripgrep counts a faulty rule above an operand as an error, and one below it as none.
    for (std::size_t i = earlier; i < notes.size(); ++i) {
      if (notes[i].kind == Entry::Kind::warning) notes[i].kind = Entry::Kind::failure;
    }
  } else if (settings_->ignore.git_files && settings_->ignore.require_git) {
    // Their rules do not count, but they tell whether this is a repository.
    Notes unheard;
    for (const Site& parent : sites_above(site.absolute)) add_git_rules(parent, unheard);
    rules_.drop(Rank::exclude);
    rules_.drop(Rank::gitignore);
  }
  descend(site, notes);
}

void RipgrepScope::descend(const Site& site, Notes& notes) {
  if (settings_->ignore.dot_files) {
    rules_.push(read(site, ".rgignore", Rank::rgignore, notes));
    rules_.push(read(site, ".ignore", Rank::ignore, notes));
  }
  if (settings_->ignore.git_files) add_git_rules(site, notes);
}

void RipgrepScope::add_git_rules(const Site& site, Notes& notes) {
  const IgnoreSettings& ignore = settings_->ignore;
  const auto holds = [&](const char* name) {
    return site.may_hold(name) && status_if_present(site.path + name);
  };
  const bool has_git = holds(".git");
  if (ignore.require_git && (has_git || holds(".jj"))) {
    rules_.drop(Rank::exclude);
    rules_.drop(Rank::gitignore);
  } else if (ignore.require_git && !obeys_git_) {
    return;
  }
  if (!std::exchange(obeys_git_, true) && ignore.git_global) {
    const std::string path = git::users_excludes_file();
    Notes unheard;
    rules_.push(parse({Rank::global, path}, read_if_present(path), unheard));
  }
  rules_.push(read(site, ".gitignore", Rank::gitignore, notes));
  if (has_git && ignore.git_exclude) {
    const std::string path = git::GitFolders::of(site.path + ".git").common + "info/exclude";
    rules_.push(parse({Rank::exclude, path, site.absolute.size()}, read_if_present(path), notes));
  }
}

IgnoreFile RipgrepScope::read(const Site& site, std::string_view name, Rank rank,
                              Notes& notes) const {
  if (!site.may_hold(name)) return {rank};
  const std::string path = site.path + std::string(name);
  return parse({rank, path, site.absolute.size()}, read_if_present(path), notes);
}

IgnoreFile RipgrepScope::parse(IgnoreFile file, std::string_view text, Notes& notes) const {
  const bool is_caseless = settings_->ignore.ignore_case && file.rank != Rank::extra;
  std::string faults;
  std::size_t number = 0;
  const auto complain = [&](std::string_view fault) {
    if (!faults.empty()) faults += '\n' + file.path + ": ";
    faults.append("line " + std::to_string(number) + ": ").append(fault);
  };
  for (const std::string_view line : lines_of_rules(text)) {
    ++number;
    if (!is_utf8(line)) {
      if (file.rank == Rank::extra) complain("stream did not contain valid UTF-8");
      break;
    }
    try {
      file.list.add(parse_ripgrep_rule(
          settings_->equivalent_names ? unicode::to_composed(line) : std::string(line),
          is_caseless ? Case::ignored : Case::exact, OpenBracket::literal));
    } catch (const GlobError& error) {
      complain(error.what());
    }
  }
  if (!faults.empty()) notes.push_back(Entry::note(Entry::Kind::warning, file.path, faults));
  if (settings_->hints) hint_at_form(file.path, text, notes);
  return file;
}

}  // namespace bsgrep::input
