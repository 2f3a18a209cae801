// Runs the real program on the transcripts beside this file. A transcript looks like this:
//
//   ## A title starts a scenario, in an empty folder
//   # A comment
//   $ a command for bash, with pipefail set
//   > its further lines
//   a line of its standard output, with control characters as \xHH
//   a last line that has no newline%
//   ! a line of its standard error
//   ? its status, unless that is 0
//
// An empty line of output is written as a lone dot. A scenario that uses $GREP is run once as grep
// and once as bsgrep. One whose title ends in "(no sanitizer)" caps or measures memory, of which a
// sanitizer reserves terabytes, and is skipped in such a build.

#include <doctest/doctest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "cli/sandbox.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

namespace fs = std::filesystem;

constexpr bool sanitized = SANITIZED != 0;

struct Step {
  std::string command;
  std::string expected;
};

struct Scenario {
  std::string title;
  std::vector<Step> steps;
  bool in_both_modes = false;
};

std::vector<Scenario> read_scenarios(const fs::path& path) {
  std::vector<Scenario> scenarios;
  const std::string transcript = read_file(path);
  for (const std::string_view line : split(transcript, '\n')) {
    if (line.starts_with("## ")) scenarios.push_back({std::string(line.substr(3))});
    if (line.empty() || line.starts_with('#')) continue;
    Scenario& scenario = scenarios.at(scenarios.size() - 1);
    if (line.find("$GREP") != std::string_view::npos) scenario.in_both_modes = true;
    if (line.starts_with("$ ")) scenario.steps.emplace_back();
    Step& step = scenario.steps.at(scenario.steps.size() - 1);
    if (line.starts_with("$ ") || line.starts_with("> ")) {
      step.command += concat({line.substr(2), "\n"});
    } else {
      step.expected += concat({line, "\n"});
    }
  }
  return scenarios;
}

std::string printable(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string shown;
  while (!text.empty()) {
    const unicode::Decoded next = unicode::decode_first(text);
    const auto byte = static_cast<unsigned char>(text[0]);
    if (next.value < ' ' || unicode::is_stray_byte(next.value)) {
      shown += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    } else {
      shown += text.substr(0, next.length);
    }
    text.remove_prefix(next.length);
  }
  return shown;
}

std::string as_transcript(const std::string& output, std::string_view prefix) {
  std::string lines;
  for (const std::string_view line : split(output, '\n')) {
    lines += concat({prefix, line.empty() ? "." : printable(line), "\n"});
  }
  if (!output.empty() && output.back() != '\n') lines.insert(lines.size() - 1, "%");
  return lines;
}

std::string with_name(std::string text, const std::string& name) {
  const std::string variable = "$GREP";
  for (std::size_t at = 0; (at = text.find(variable, at)) != std::string::npos;) {
    text.replace(at, variable.size(), name);
  }
  return text;
}

/// What the command did, in the form of a transcript.
std::string run(const std::string& command, const Sandbox& sandbox) {
  sandbox.write("script", ". \"$SOURCE/tests/cli/prelude.bash\"\n" + command);
  fs::create_directory(sandbox / "work");
  const std::string line = concat({"cd '", (sandbox / "work").native(),
                                   "' && SOURCE='" SOURCE_DIR "' BUILD='" BINARY_DIR "' ",
                                   "timeout 120 bash ../script </dev/null >../stdout 2>../stderr"});
  const int outcome = std::system(line.c_str());
  REQUIRE(WIFEXITED(outcome));
  const int status = WEXITSTATUS(outcome);
  return as_transcript(read_file(sandbox / "stdout"), "") +
         as_transcript(read_file(sandbox / "stderr"), "! ") +
         (status == 0 ? "" : "? " + std::to_string(status) + "\n");
}

void play(const Scenario& scenario, const std::string& name) {
  const Sandbox sandbox;
  for (const Step& step : scenario.steps) {
    const std::string command = with_name(step.command, name);
    INFO(scenario.title, "\n$ ", command);
    CHECK_EQ("\n" + run(command, sandbox), "\n" + with_name(step.expected, name));
  }
}

TEST_CASE("transcripts") {
  for (const fs::path& path : fs::directory_iterator(SOURCE_DIR "/tests/cli/transcripts")) {
    SUBCASE(path.stem().c_str()) {
      const std::vector<Scenario> scenarios = read_scenarios(path);
      CHECK_FALSE(scenarios.empty());
      for (const Scenario& scenario : scenarios) {
        if (sanitized && scenario.title.ends_with("(no sanitizer)")) {
          MESSAGE("skipped: ", scenario.title);
          continue;
        }
        play(scenario, "bsgrep");
        if (scenario.in_both_modes) play(scenario, "grep");
      }
    }
  }
}

}  // namespace
}  // namespace bsgrep::cli
