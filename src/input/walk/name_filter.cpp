#include "input/walk/name_filter.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace bsgrep::input {
namespace {

/// The one name that a glob without wildcards matches.
std::optional<std::string> literal_of(std::string_view glob) {
  std::string name;
  for (std::size_t i = 0; i < glob.size(); ++i) {
    if (glob[i] == '*' || glob[i] == '?' || glob[i] == '[') return std::nullopt;
    if (glob[i] == '\\' && i + 1 < glob.size()) ++i;
    name += glob[i];
  }
  return name;
}

GlobList globs_of(const std::vector<const FileType*>& types) {
  GlobList list;
  for (const FileType* const type : types) {
    for (std::string_view rest = type->globs; !rest.empty();) {
      const std::string_view glob = rest.substr(0, rest.find(' '));
      list.add(glob);
      rest.remove_prefix(std::min(glob.size() + 1, rest.size()));
    }
  }
  return list;
}

}  // namespace

void GlobList::add(std::string_view glob) {
  if (const std::optional<std::string> name = literal_of(glob)) {
    literals_[*name] = size_++;
    return;
  }
  const bool is_suffix = glob.find_last_of("*?[\\") == 0 && glob.front() == '*';
  wildcards_.push_back({size_++, std::string(glob), is_suffix});
}

bool GlobList::Wildcard::matches(std::string_view name) const {
  if (is_suffix) return name.ends_with(std::string_view(glob).substr(1));
  return ::fnmatch(glob.c_str(), name.data(), 0) == 0;
}

std::optional<std::size_t> GlobList::last_match(std::string_view path) const {
  if (empty()) return std::nullopt;
  std::optional<std::size_t> last = last_whole_match(path);
  for (std::size_t slash = path.find('/'); slash != std::string_view::npos;
       slash = path.find('/', slash + 1)) {
    const std::string_view rest = path.substr(slash + 1);
    if (!rest.starts_with('/')) last = std::max(last, last_whole_match(rest));
  }
  return last;
}

std::optional<std::size_t> GlobList::last_whole_match(std::string_view name) const {
  std::optional<std::size_t> last;
  if (const auto literal = literals_.find(name); literal != literals_.end()) last = literal->second;
  for (auto wild = wildcards_.rbegin(); wild != wildcards_.rend() && wild->number > last; ++wild) {
    if (wild->matches(name)) return wild->number;
  }
  return last;
}

NameFilter::NameFilter(const WalkSettings& settings)
    : locale_(settings.locale),
      types_(globs_of(settings.types)),
      excluded_types_(globs_of(settings.excluded_types)) {
  for (const auto& [effect, name] : settings.type_choices) {
    const FileTypes all = define_types(settings.type_definitions);
    for (const std::string& glob : all.at(name)) {
      (effect == FileRule::Effect::include ? types_ : excluded_types_).add(glob);
    }
  }
  for (const FileRule& rule : settings.file_rules) {
    files_.add(rule.glob);
    effects_.push_back(rule.effect);
  }
  for (std::string_view glob : settings.excluded_directories) {
    while (glob.size() > 1 && glob.ends_with('/')) glob.remove_suffix(1);
    directories_.add(glob);
  }
}

std::optional<std::size_t> NameFilter::last_match(const GlobList& globs,
                                                  std::string_view name) const {
  if (globs.empty()) return std::nullopt;
  const unicode::Locale::Scope scope(locale_);
  return globs.last_match(name);
}

bool NameFilter::admits_file(std::string_view name) const {
  if (const auto rule = last_match(files_, name)) {
    return effects_[*rule] == FileRule::Effect::include;
  }
  return effects_.empty() || effects_.front() == FileRule::Effect::exclude;
}

bool NameFilter::admits_directory(std::string_view name) const {
  return !last_match(directories_, name);
}

bool NameFilter::admits_type(std::string_view name) const {
  return (types_.empty() || last_match(types_, name)) && !last_match(excluded_types_, name);
}

}  // namespace bsgrep::input
