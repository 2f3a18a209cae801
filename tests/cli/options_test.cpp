#include <doctest/doctest.h>

#include <array>
#include <map>
#include <string>
#include <vector>

#include "cli/help/help.hpp"
#include "cli/options/option.hpp"
#include "cli/options/option_names.hpp"
#include "cli/sandbox.hpp"
#include "cli/system/cores.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::array all_modes{Mode::grep, Mode::bsgrep, Mode::ripgrep};

std::string in_roff(std::string_view text) {
  std::string roff;
  for (const char c : text) roff += c == '-' ? "\\-" : std::string(1, c);
  return roff;
}

/// The line that heads an option's entry in a man page.
std::string man_heading(const Option& option, Mode mode) {
  const char letter = option.letter(mode);
  std::vector<std::string> parts;
  if (letter != 0) parts.push_back({'\\', '-', letter});
  if (letter != 0 && !option.name.empty()) parts.emplace_back("\", \"");
  if (!option.name.empty()) parts.push_back(in_roff(concat({"--", option.name})));
  if (option.value.takes != Takes::nothing) {
    const std::string value = concat({"=\\fI", option.value.placeholder, "\\fP"});
    parts.push_back(option.value.is_needed() ? value : "[" + value + "]");
  }
  std::string heading = parts.size() == 1 ? ".B" : ".BR";
  for (const std::string& part : parts) heading += " " + part;
  return heading;
}

/// The titles and headings in the OPTIONS section of a man page.
std::string outline_of(std::string_view page) {
  std::string outline;
  std::string_view section;
  std::string_view previous;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with(".SH")) section = line;
    if (section == ".SH OPTIONS" && (line.starts_with(".SS") || previous == ".TP")) {
      outline += concat({line, "\n"});
    }
    previous = line;
  }
  return outline;
}

std::vector<const Option*> options_of(Mode mode) {
  std::vector<const Option*> options;
  for (const OptionGroup* group : option_groups()) {
    for (const Option& option : group->options) {
      if (option.exists_in(mode)) options.push_back(&option);
    }
  }
  return options;
}

void check_man_page(const char* path, Mode mode) {
  std::string expected;
  for (const OptionGroup* group : option_groups()) {
    expected += concat({".SS ", group->title, "\n"});
    for (const Option& option : group->options) {
      if (option.exists_in(mode) && !option.summary.empty()) {
        expected += man_heading(option, mode) + "\n";
      }
    }
  }
  const std::string page = read_file(path);
  CHECK_EQ(outline_of(page), expected);
  for (const Option* option : options_of(mode)) {
    for (const std::string_view name : {option->name, option->negation}) {
      CHECK_MESSAGE(page.find("\\-\\-" + in_roff(name)) != std::string::npos, std::string(name));
    }
  }
}

TEST_CASE("each man page has its mode's options in the order of the table, and every spelling") {
  check_man_page(SOURCE_DIR "/man/bsgrep.1", Mode::bsgrep);
  check_man_page(SOURCE_DIR "/man/bsrg.1", Mode::ripgrep);
}

TEST_CASE("no two options of a mode share a letter or a name") {
  for (const Mode mode : all_modes) {
    for (const Option* option : options_of(mode)) {
      if (option->letter(mode) != 0) CHECK_EQ(find_option(option->letter(mode), mode), option);
      if (!option->name.empty()) CHECK_EQ(find_option(option->name, mode), option);
      if (!option->negation.empty()) CHECK_EQ(find_option(option->negation, mode), option);
    }
  }
}

TEST_CASE("no name of ours takes an abbreviation from one of GNU grep's") {
  for (const Option* option : options_of(Mode::grep)) {
    for (const std::string_view name : {option->name, option->negation}) {
      for (std::size_t length = 1; length < name.size(); ++length) {
        const std::string_view prefix = name.substr(0, length);
        const std::string word = concat({"--", prefix});
        // As grep the table has only what it has always had.
        std::string_view meaning;
        try {
          meaning = resolve_long(word, Mode::grep);
        } catch (const UsageError&) {
          continue;
        }
        CHECK_EQ(std::string(resolve_long(word, Mode::bsgrep)), std::string(meaning));
        CHECK_EQ(find_option(meaning, Mode::bsgrep), find_option(meaning, Mode::grep));
      }
    }
  }
  for (const Mode mode : {Mode::grep, Mode::bsgrep}) {
    CHECK(resolve_long("--no-ignore", mode) == "no-ignore-case");
    CHECK(resolve_long("--ignore", mode) == "ignore-case");
    CHECK(resolve_long("--m", mode) == "max-count");
    CHECK(resolve_long("--no-g", mode) == "no-group-separator");
  }
}

TEST_CASE("the help fits a terminal of 80 columns") {
  for (const char* name : {"bsgrep", "grep", "bsrg"}) {
    const std::string help = help_text(Invocation::of(name));
    for (const std::string_view line : split(help, '\n')) {
      CHECK_MESSAGE(line.size() < 80, std::string(line));
    }
  }
}

TEST_CASE("the tightest quota of the control groups counts") {
  struct Case {
    std::map<std::string, std::string> files;
    unsigned cores;  ///< 0 for no quota
  };
  const std::vector<Case> cases{
      {{}, 0},
      {{{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}, 0},
      {{{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "150000 100000\n"}}, 2},
      {{{"proc/self/cgroup", "0::/a:1/b\n"},
        {"sys/fs/cgroup/a:1/cpu.max", "300000 100000\n"},
        {"sys/fs/cgroup/a:1/b/cpu.max", "800000 100000\n"}},
       3},
      {{{"proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/unseen\n"},
        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n"},
        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}},
       1},
      {{{"proc/self/cgroup", "2:cpu:/\n"}, {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"}}, 0},
  };
  for (const Case& each : cases) {
    const Sandbox root;
    for (const auto& [name, content] : each.files) root.write(name, content);
    CHECK_EQ(quota_in_cores(root / "").value_or(0), each.cores);
  }
}

}  // namespace
}  // namespace bsgrep::cli
