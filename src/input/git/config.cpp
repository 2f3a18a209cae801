#include "input/git/config.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "input/ignore/glob_syntax.hpp"

namespace bsgrep::input::git {
namespace {

constexpr std::string_view blanks = " \t\r";
constexpr int deepest_include = 10;  // git's own limit
constexpr std::size_t most_includes = 1000;

std::string_view take_until(std::string_view& text, std::string_view stops) {
  const std::string_view taken = text.substr(0, text.find_first_of(stops));
  text.remove_prefix(taken.size());
  return taken;
}

void skip(std::string_view& text, std::string_view skipped) {
  text.remove_prefix(std::min(text.find_first_not_of(skipped), text.size()));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// What follows a backslash. A line end there continues the value.
std::string_view take_escape(std::string_view& text) {
  skip(text, "\r");
  const std::string_view escaped = text.substr(0, 1);
  text.remove_prefix(escaped.size());
  if (escaped == "\n") return "";
  if (escaped == "n") return "\n";
  if (escaped == "b") return "\b";
  return escaped == "t" ? "\t" : escaped;
}

/// Up to the end of the line, or to one of `stops` outside quotes, without blanks at either end.
std::string take_value(std::string_view& text, std::string_view stops) {
  skip(text, blanks);
  std::string value;
  std::size_t kept = 0;
  for (bool quoted = false; !text.empty() && text.front() != '\n';) {
    const char c = text.front();
    if (!quoted && stops.find(c) != std::string_view::npos) break;
    text.remove_prefix(1);
    if (c == '"') {
      quoted = !quoted;
    } else if (c == '\\') {
      value += take_escape(text);
    } else {
      value += c;
    }
    if (quoted || blanks.find(c) == std::string_view::npos) kept = value.size();
  }
  return value.substr(0, kept);
}

/// `[section]` or `[section "subsection"]`, as the start of a key.
std::string take_section(std::string_view& text) {
  skip(text, "[");
  std::string section = lower_case(take_until(text, " \t]\n")) + '.';
  if (const std::string subsection = take_value(text, "]"); !subsection.empty()) {
    section += subsection + '.';
  }
  skip(text, "]");
  return section;
}

/// One word of GIT_CONFIG_PARAMETERS, which is quoted as for a shell.
std::string take_quoted(std::string_view& text) {
  std::string word;
  while (text.size() >= 2 && (text.starts_with('\'') || text.starts_with('\\'))) {
    const bool is_escape = text.starts_with('\\');
    text.remove_prefix(1);
    word += is_escape ? text.substr(0, 1) : take_until(text, "'");
    if (!text.empty()) text.remove_prefix(1);
  }
  return word;
}

/// A setting from the environment, whose key may be in any case.
Setting given_setting(std::string_view key, std::string value) {
  const std::size_t first_dot = std::min(key.find('.'), key.size());
  const std::size_t last_dot = std::min(key.rfind('.'), key.size());
  return {lower_case(key.substr(0, first_dot))
              .append(key.substr(first_dot, last_dot - first_dot))
              .append(lower_case(key.substr(last_dot))),
          std::move(value)};
}

/// GIT_CONFIG_COUNT, and then what `git -c` hands down to aliases and hooks.
std::vector<Setting> settings_in_environment() {
  std::vector<Setting> settings;
  const long count = std::strtol(environment("GIT_CONFIG_COUNT").value_or("").c_str(), nullptr, 10);
  for (long i = 0; i < count; ++i) {
    const auto key = environment(("GIT_CONFIG_KEY_" + std::to_string(i)).c_str());
    const auto value = environment(("GIT_CONFIG_VALUE_" + std::to_string(i)).c_str());
    if (!key || !value) break;
    settings.push_back(given_setting(*key, *value));
  }
  const std::string parameters = environment("GIT_CONFIG_PARAMETERS").value_or("");
  for (std::string_view text = parameters; text.size() >= 2 && text.starts_with('\'');
       skip(text, blanks)) {
    const std::string word = take_quoted(text);
    if (text.starts_with('=')) {  // 'key'='value'
      text.remove_prefix(1);
      settings.push_back(given_setting(word, text.starts_with('\'') ? take_quoted(text) : "true"));
    } else if (const std::size_t sign = word.find('='); sign != std::string::npos) {
      settings.push_back(given_setting(word.substr(0, sign), word.substr(sign + 1)));
    } else {
      settings.push_back(given_setting(word, "true"));
    }
  }
  return settings;
}

/// Expands `~`, `~user` and `%(prefix)`. Empty if there is no such home.
std::string expand(std::string_view path) {
  constexpr std::string_view prefix = "%(prefix)/";
  if (path.starts_with(prefix)) return resolve("/usr/", path.substr(prefix.size()));
  if (!path.starts_with('~')) return std::string(path);
  const std::string user(take_until(path, "/").substr(1));
  if (user.empty()) {
    const std::optional<std::string> home = environment("HOME");
    return home ? *home + std::string(path) : "";
  }
  // The C library's own look-up cannot be linked into a static program.
  const std::string users = '\n' + read_if_present("/etc/passwd");
  std::string_view record = users;
  record.remove_prefix(std::min(users.find('\n' + user + ':'), users.size()));
  constexpr int fields_before_home = 5;
  for (int field = 0; field < fields_before_home; ++field) {
    record.remove_prefix(std::min(record.find(':') + 1, record.size()));
  }
  return record.empty() ? "" : std::string(take_until(record, ":\n")).append(path);
}

std::string users_file(std::string_view name) {
  const std::string base = environment("XDG_CONFIG_HOME").value_or("");
  return expand((base.empty() ? "~/.config" : base) + "/git/" + std::string(name));
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

bool glob_matches(std::string glob, std::string_view text, Case letter_case = Case::exact) {
  if (glob.ends_with('/')) glob += "**";
  const std::optional<Glob> parsed = parse_git_glob(glob, letter_case);
  return parsed && parsed->matches(text);
}

/// Gathers the settings of all layers, the weakest first, with those of their includes in place.
class Loader {
 public:
  Loader(const GitFolders& folders, const Format& format, Notes& notes)
      : folders_(folders), format_(format), notes_(notes) {}

  std::vector<Setting> load() {
    read_layers();
    // An include may depend on a remote that a later layer names.
    if (asked_for_remotes_) {
      earlier_ = std::exchange(settings_, {});
      read_layers();
    }
    return std::move(settings_);
  }

 private:
  void read_layers() {
    if (!is_true(environment("GIT_CONFIG_NOSYSTEM").value_or(""))) {
      read(environment("GIT_CONFIG_SYSTEM").value_or("/etc/gitconfig"), nullptr);
    }
    if (const std::optional<std::string> global = environment("GIT_CONFIG_GLOBAL")) {
      read(*global, nullptr);
    } else {
      read(users_file("config"), nullptr);
      read(expand("~/.gitconfig"), nullptr);
    }
    if (!folders_.own.empty()) read(folders_.common + "config", &notes_);
    if (format_.has_work_tree_config) read(folders_.own + "config.worktree", &notes_);
    add(settings_in_environment(), "", 0);
  }

  void read(const std::string& path, Notes* notes, int depth = 0) {
    add(parse_config(read_if_present(path, notes)), path, depth);
  }

  void add(std::vector<Setting> settings, const std::string& file, int depth) {
    for (Setting& setting : settings) {
      if (!is_include(setting.key, file)) {
        settings_.push_back(std::move(setting));
      } else if (depth < deepest_include && ++includes_ <= most_includes) {
        read(resolve(folder_of(file), expand(setting.value)), &notes_, depth + 1);
      } else {
        notes_.push_back(Entry::note(Entry::Kind::failure, file, "too many includes"));
      }
    }
  }

  bool is_include(std::string_view key, const std::string& file) {
    if (!key.ends_with(".path")) return false;
    key.remove_suffix(std::string_view(".path").size());
    if (key == "include") return true;
    const std::string_view kind = take_until(key, ":");
    if (key.empty()) return false;
    const std::string_view operand = key.substr(1);
    if (kind == "includeif.hasconfig") return has_remote(operand);
    if (folders_.own.empty()) return false;
    if (kind == "includeif.onbranch") return is_on_branch(operand);
    if (kind == "includeif.gitdir") return is_within(operand, file, Case::exact);
    return kind == "includeif.gitdir/i" && is_within(operand, file, Case::ignored);
  }

  bool has_remote(std::string_view condition) {
    if (take_until(condition, ":") != "remote.*.url" || condition.empty()) return false;
    asked_for_remotes_ = true;
    const std::optional<Glob> glob = parse_git_glob(condition.substr(1), Case::exact);
    return glob && std::any_of(earlier_.begin(), earlier_.end(), [&](const Setting& setting) {
             return setting.key.starts_with("remote.") && setting.key.ends_with(".url") &&
                    glob->matches(setting.value);
           });
  }

  [[nodiscard]] bool is_on_branch(std::string_view glob) const {
    const std::string branch = folders_.branch();
    return !branch.empty() && glob_matches(std::string(glob), branch);
  }

  /// Git tries the path without links, and the one by which the user came.
  [[nodiscard]] bool is_within(std::string_view place, const std::string& file,
                               Case letter_case) const {
    std::string glob = resolve("**/", expand(place));
    if (place.starts_with("./")) glob = real_folder(folder_of(file) + '.').append(place.substr(2));
    if (place.starts_with("~/")) glob = real_folder(expand("~")).append(place.substr(2));
    std::string real = real_folder(folders_.own);
    if (real.empty()) return false;
    real.pop_back();
    if (glob_matches(glob, real, letter_case)) return true;
    const std::string typed = environment("PWD").value_or(".") + "/.git";
    return real_folder(typed) == real + '/' && glob_matches(glob, typed, letter_case);
  }

  const GitFolders& folders_;
  const Format& format_;
  Notes& notes_;
  std::vector<Setting> settings_;
  std::vector<Setting> earlier_;  ///< those of a first pass
  bool asked_for_remotes_ = false;
  std::size_t includes_ = 0;
};

}  // namespace

bool is_true(std::string_view value) {
  const std::string word = lower_case(value);
  return word == "true" || word == "yes" || word == "on" ||
         std::strtol(word.c_str(), nullptr, 0) != 0;
}

std::vector<Setting> parse_config(std::string_view text) {
  std::vector<Setting> settings;
  std::string section;
  if (text.starts_with("\uFEFF")) skip(text, "\uFEFF");
  for (skip(text, " \t\r\n"); !text.empty(); skip(text, " \t\r\n")) {
    if (text.starts_with('[')) {
      section = take_section(text);
      continue;
    }
    const std::string name = lower_case(take_until(text, " \t\r\n=#;"));
    skip(text, blanks);
    const bool has_value = text.starts_with('=');
    if (has_value) text.remove_prefix(1);
    std::string value = has_value ? take_value(text, "#;") : "true";
    if (!name.empty()) settings.push_back({section + name, std::move(value)});
    take_until(text, "\n");
  }
  return settings;
}

Format read_format(const GitFolders& folders) {
  Format format;
  const auto read = [&](const std::string& path, bool is_for_this_work_tree) {
    for (const auto& [key, value] : parse_config(read_if_present(path))) {
      if (key == "extensions.objectformat" && value == "sha256") format.hash_size = 32;
      if (key == "extensions.worktreeconfig") format.has_work_tree_config = is_true(value);
      if (key == "core.bare" && is_for_this_work_tree) format.is_bare = is_true(value);
      if (key == "core.worktree" && is_for_this_work_tree) format.work_tree = value;
    }
  };
  read(folders.common + "config", folders.own == folders.common);
  if (format.has_work_tree_config) read(folders.own + "config.worktree", true);
  return format;
}

Config load_config(const GitFolders& folders, const Format& format, Notes& notes) {
  Config config{users_file("ignore")};
  for (const auto& [key, value] : Loader(folders, format, notes).load()) {
    if (key == "core.excludesfile") config.excludes_file = expand(value);
    if (key == "core.ignorecase") config.letter_case = is_true(value) ? Case::ignored : Case::exact;
  }
  return config;
}

std::string users_excludes_file() {
  for (const std::string& path : {expand("~/.gitconfig"), users_file("config")}) {
    for (const auto& [key, value] : parse_config(read_if_present(path))) {
      if (key.ends_with(".excludesfile") && !value.empty()) return expand(value);
    }
  }
  return users_file("ignore");
}

}  // namespace bsgrep::input::git
