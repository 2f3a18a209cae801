#include "input/walk/name_filter.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "input/archive/names.hpp"
#include "unicode/normalisation.hpp"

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

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

}  // namespace

void GlobList::add(std::string_view glob) {
  ++size_;
  add_spelling(glob);
}

void GlobList::add_spelling(std::string_view glob) {
  if (!wildcards_.empty() && wildcards_.back().number == size_ - 1 &&
      wildcards_.back().glob == glob) {
    return;
  }
  if (const std::optional<std::string> name = literal_of(glob)) {
    literals_[*name] = size_ - 1;
    return;
  }
  const bool is_suffix = glob.find_last_of("*?[\\") == 0 && glob.front() == '*';
  wildcards_.push_back({size_ - 1, std::string(glob), is_suffix});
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

std::string Judgement::explain() const {
  if (!ruling.ignores()) return std::string(objection);
  return "ignored by " + ruling.file->path + ": " + ruling.rule->text;
}

NameFilter::NameFilter(const WalkSettings& settings)
    : locale_(settings.locale),
      equivalent_names_(settings.equivalent_names),
      opens_archives_(settings.archives),
      hidden_(settings.hidden) {
  for (const FileRule& rule : settings.file_rules) {
    files_.add(rule.glob);
    if (equivalent_names_) files_.add_spelling(spelled(rule.glob));
    effects_.push_back(rule.effect);
  }
  for (std::string_view glob : settings.excluded_directories) {
    while (glob.size() > 1 && glob.ends_with('/')) glob.remove_suffix(1);
    directories_.add(glob);
    if (equivalent_names_) directories_.add_spelling(spelled(glob));
  }
  add_globs(settings.globs, settings.globs_ignore_case ? Case::ignored : Case::exact);
  add_globs(settings.caseless_globs, Case::ignored);
  if (!settings.type_choices.empty() || !settings.type_definitions.edits.empty()) {
    add_types(settings);
  }
}

void NameFilter::add_globs(const std::vector<std::string>& globs, Case letter_case) {
  for (const std::string& glob : globs) {
    auto rule = parse_ripgrep_rule(spelled(glob), letter_case, OpenBracket::error);
    globs_ask_ |= rule && !rule->negated;
    globs_.add(std::move(rule));
  }
}

void NameFilter::add_types(const WalkSettings& settings) {
  const FileTypes all = define_types(settings.type_definitions);
  for (const TypeChoice& choice : settings.type_choices) {
    if (choice.name != "all" && !all.contains(choice.name)) {
      throw std::invalid_argument("unrecognized file type: " + choice.name);
    }
    const bool excludes = choice.effect == FileRule::Effect::exclude;
    types_ask_ |= !excludes;
    for (const auto& [name, globs] : all) {
      if (choice.name != "all" && choice.name != name) continue;
      for (const std::string& glob : globs) {
        types_.add(IgnoreRule{parse_ripgrep_glob(spelled(glob), Case::exact, OpenBracket::error),
                              excludes});
      }
    }
  }
}

std::string NameFilter::spelled(std::string_view text) const {
  return equivalent_names_ ? unicode::to_composed(text) : std::string(text);
}

std::optional<std::size_t> NameFilter::last_match(const GlobList& globs,
                                                  std::string_view name) const {
  if (globs.empty()) return std::nullopt;
  const unicode::Locale::Scope scope(locale_);
  const std::optional<std::size_t> last = globs.last_match(name);
  if (!equivalent_names_ || is_ascii(name)) return last;
  return std::max(last, globs.last_match(spelled(name)));
}

bool NameFilter::admits_file(std::string_view name) const {
  return admits_file(name, opens_archives_ && has_archive_name(name));
}

bool NameFilter::admits_file(std::string_view name, bool is_archive) const {
  if (const auto rule = last_match(files_, name)) {
    return effects_[*rule] == FileRule::Effect::include;
  }
  return is_archive || effects_.empty() || effects_.front() == FileRule::Effect::exclude;
}

bool NameFilter::admits_directory(std::string_view name) const {
  return !last_match(directories_, name);
}

Judgement NameFilter::judge(const Found& found, const RipgrepScope* rules) const {
  return judge(found, rules, opens_archives_ && has_archive_name(found.name));
}

Judgement NameFilter::judge(Found found, const RipgrepScope* rules, bool is_archive) const {
  if (!(found.is_folder ? admits_directory(found.name) : admits_file(found.name, is_archive))) {
    return {"excluded"};
  }
  std::string composed;
  if (equivalent_names_ && !is_ascii(found.relative)) {
    found.relative = composed = spelled(found.relative);
    found.name = found.relative.substr(found.relative.rfind('/') + 1);
  }
  const bool must_be_asked_for = !found.is_folder && !is_archive;
  if (const IgnoreRule* glob = globs_.last_match(found.relative, found.name, found.is_folder)) {
    return {.objection = glob->negated ? "excluded by a glob" : "", .by_glob = true};
  }
  if (globs_ask_ && must_be_asked_for) return {"matches no glob"};

  const Ruling ruling = rules != nullptr ? rules->judge(found) : Ruling();
  if (ruling.ignores()) return {"ignored", ruling};

  const IgnoreRule* const type =
      found.is_folder ? nullptr : types_.last_match(found.name, found.name, false);
  if (type != nullptr) return {type->negated ? "of an excluded type" : ""};
  if (types_ask_ && must_be_asked_for) return {"of another type"};

  const bool hides = hidden_ == Hidden::skipped && found.name.starts_with('.') && !ruling.keeps();
  return {hides ? "hidden" : ""};
}

bool NameFilter::admits_member(std::string_view path, bool is_archive) const {
  while (path.starts_with("./")) path.remove_prefix(2);
  for (std::size_t begin = 0; begin < path.size();) {
    const std::size_t end = std::min(path.find('/', begin), path.size());
    const std::string name(path.substr(begin, end - begin));
    const Found found{name, end < path.size(), path.substr(0, end)};
    if (!name.empty() && !judge(found, nullptr, is_archive).objection.empty()) return false;
    begin = end + 1;
  }
  return true;
}

MemberChoice choose_members(const WalkSettings& settings) {
  WalkSettings for_members = settings;
  for_members.hidden = Hidden::searched;
  const auto filter = std::make_shared<const NameFilter>(for_members);
  return {[filter](std::string_view path) { return filter->admits_member(path, false); },
          [filter](std::string_view path) { return filter->admits_member(path, true); }};
}

PathTest choose_by_globs(std::vector<std::string> globs) {
  const auto filter = std::make_shared<const NameFilter>(WalkSettings{.globs = std::move(globs)});
  return [filter, here = real_folder(".")](std::string_view path) {
    if (path.starts_with(here)) path.remove_prefix(here.size());
    while (path.starts_with("./")) path.remove_prefix(2);
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return name.empty() || filter->judge({name, false, path}, nullptr).objection.empty();
  };
}

}  // namespace bsgrep::input
