#include <doctest/doctest.h>

#include <map>
#include <string>
#include <vector>

#include "cli/cores.hpp"
#include "cli/options/help.hpp"
#include "cli/options/option.hpp"
#include "cli/sandbox.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

std::string in_roff(std::string_view text) {
  std::string roff;
  for (const char c : text) roff += c == '-' ? "\\-" : std::string(1, c);
  return roff;
}

/// The line that heads an option's entry in the man page.
std::string man_heading(const Option& option) {
  std::vector<std::string> parts;
  if (option.letter != 0) parts.push_back({'\\', '-', option.letter});
  if (option.letter != 0 && !option.name.empty()) parts.emplace_back("\", \"");
  if (!option.name.empty()) parts.push_back(in_roff(concat({"--", option.name})));
  if (option.value.takes != Takes::nothing) {
    const std::string value = concat({"=\\fI", option.value.placeholder, "\\fP"});
    parts.push_back(option.needs_value() ? value : "[" + value + "]");
  }
  std::string heading = parts.size() == 1 ? ".B" : ".BR";
  for (const std::string& part : parts) heading += " " + part;
  return heading;
}

TEST_CASE("the man page has the groups and options of the table, in its order") {
  std::string expected;
  for (const OptionGroup& group : option_groups()) {
    expected += concat({".SS ", group.title, "\n"});
    for (const Option& option : group.options) {
      if (!option.summary.empty()) expected += man_heading(option) + "\n";
    }
  }

  const std::string page = read_file(SOURCE_DIR "/man/bsgrep.1");
  std::string found;
  std::string_view section;
  std::string_view previous;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with(".SH")) section = line;
    if (section == ".SH OPTIONS" && (line.starts_with(".SS") || previous == ".TP")) {
      found += concat({line, "\n"});
    }
    previous = line;
  }
  CHECK_EQ(found, expected);
}

TEST_CASE("no two options share a letter or a name") {
  for (const OptionGroup& group : option_groups()) {
    for (const Option& option : group.options) {
      if (option.letter != 0) CHECK_EQ(find_option(option.letter), &option);
      if (!option.name.empty()) CHECK_EQ(find_option(option.name), &option);
    }
  }
}

TEST_CASE("the help fits a terminal of 80 columns") {
  for (const char* name : {"bsgrep", "grep"}) {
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
