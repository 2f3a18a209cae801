#include "input/git/config.hpp"

#include <algorithm>
#include <cerrno>
#include <optional>
#include <utility>

namespace bsgrep::input::git {
namespace {

constexpr std::string_view blanks = " \t\r";
constexpr std::size_t most_files = 100;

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

bool is_true(std::string_view value) {
  const std::string word = lower_case(value);
  return !word.empty() && word != "false" && word != "no" && word != "off" && word != "0";
}

class Loader {
 public:
  Loader(const GitDirectories& directories, Files& files)
      : directories_(directories), files_(files) {}

  Config load() {
    const std::string xdg = environment("XDG_CONFIG_HOME");
    const std::string user = xdg.empty() ? resolve("", "~/.config/git/") : xdg + "/git/";
    config_.excludes_file = user + "ignore";
    if (!is_true(environment("GIT_CONFIG_NOSYSTEM"))) {
      const std::string system = environment("GIT_CONFIG_SYSTEM");
      read(system.empty() ? "/etc/gitconfig" : system);
    }
    if (const std::string global = environment("GIT_CONFIG_GLOBAL"); !global.empty()) {
      read(global);
    } else {
      read(user + "config");
      read(resolve("", "~/.gitconfig"));
    }
    if (!directories_.common.empty()) read(directories_.common + "config");
    return config_;
  }

 private:
  void read(const std::string& path) {
    if (++files_read_ == most_files) files_.report(path, Error(ELOOP, "too many includes"));
    if (files_read_ >= most_files) return;
    const std::string directory = path.substr(0, path.rfind('/') + 1);
    for (const auto& [key, value] : parse_config(files_.read(path))) {
      if (key == "core.excludesfile") config_.excludes_file = value;
      if (key == "core.ignorecase") {
        config_.letter_case = is_true(value) ? Case::ignored : Case::exact;
      }
      if (key == "extensions.objectformat" && value == "sha256") config_.hash_size = 32;
      if (is_include(key, directory)) read(resolve(directory, value));
    }
  }

  [[nodiscard]] bool is_include(std::string_view key, const std::string& directory) const {
    if (!key.ends_with(".path")) return false;
    key.remove_suffix(std::string_view(".path").size());
    const std::string_view kind = take_until(key, ":");
    if (kind == "include") return true;
    if (key.empty() || directories_.own.empty()) return false;
    if (kind == "includeif.gitdir") return is_within(key.substr(1), directory, Case::exact);
    return kind == "includeif.gitdir/i" && is_within(key.substr(1), directory, Case::ignored);
  }

  [[nodiscard]] bool is_within(std::string_view place, const std::string& directory,
                               Case letter_case) const {
    std::string text =
        place.starts_with("./") ? resolve(directory, place.substr(2)) : resolve("**/", place);
    if (text.ends_with('/')) text += "**";
    const std::optional<Glob> glob = Glob::parse(text, letter_case);
    return glob && glob->matches(real_path(directories_.own));
  }

  const GitDirectories& directories_;
  Files& files_;
  Config config_;
  std::size_t files_read_ = 0;
};

}  // namespace

std::vector<Setting> parse_config(std::string_view text) {
  std::vector<Setting> settings;
  std::string section;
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

Config load_config(const GitDirectories& directories, Files& files) {
  return Loader(directories, files).load();
}

}  // namespace bsgrep::input::git
