#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <sstream>
#include <thread>

#include "output/names.hpp"
#include "output/sinks.hpp"
#include "output/status_line.hpp"
#include "search/fixture.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::output {
namespace {

using namespace std::string_literals;
using search::testing::repeated;
using search::testing::Sandbox;
using search::testing::save;

/// What `print` writes to the descriptor that it is given.
template <class Print>
std::string captured(Print print) {
  const int descriptor = open("output", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  print(descriptor);
  close(descriptor);
  std::ostringstream text;
  text << std::ifstream("output").rdbuf();
  return text.str();
}

struct Deaf final : search::Reporter {
  void report(const search::Notice& /*notice*/) override {}
};

struct Case {
  const char* name;
  Settings settings;
  std::string expected;
  std::vector<std::string> paths = {"f"};
  std::string pattern = "k";
};

/// There is one line of context wherever there is a group separator.
std::string printed(const Case& c) {
  Deaf deaf;
  const std::uint64_t context = c.settings.group_separator ? 1 : 0;
  const search::Settings settings{.input = {.terminator = c.settings.lines.terminator},
                                  .invert = c.settings.invert,
                                  .after_context = context};
  return captured([&](int descriptor) {
    Writer writer(descriptor);
    search::testing::run(c.pattern, c.paths, settings, *make_sink(c.settings, writer), deaf);
  });
}

void check(const std::vector<Case>& cases) {
  const Sandbox sandbox;
  save("f", "a\nk b k\n\nc\nk\r\n");
  save("g", "k");
  save("none", "a\n");
  save("binary", "k\0x\0k"s);
  save("odd\33\n", "k\n");
  save("long", "0123456789k0123456789k0k123456789\r\nабвгдежзийkабвгдежзий\nабвгk\nkkkkkkkkkk\n");
  for (const Case& c : cases) {
    INFO(std::string(c.name));
    CHECK(printed(c) == c.expected);
  }
}

TEST_CASE("plain output is GNU grep's") {
  check({
      {"lines", {}, "k b k\nk\r\nk\n", {"f", "g"}},
      {"prefixes",
       {.names = Names::all, .line_numbers = true, .byte_offsets = true},
       "f:2:2:k b k\nf:5:11:k\r\n"},
      {"operands have no name", {.names = Names::found_in_directories}, "k\n", {"g"}},
      {"groups",
       {.line_numbers = true, .group_separator = "--"},
       "2:k b k\n3-\n--\n5:k\r\n--\n1:k\n",
       {"f", "g"}},
      {"a binary file is a group", {.group_separator = "="}, "=\nk\n", {"binary", "g"}},
      {"matches", {.report = Report::only_matching, .byte_offsets = true}, "2:k\n6:k\n11:k\n"},
      {"matches in context",
       {.report = Report::only_matching,
        .invert = true,
        .line_numbers = true,
        .group_separator = "--"},
       "2-k\n2-k\n5-k\n"},
      {"tabs", {.line_numbers = true, .initial_tab = true}, " 3:\n 4:\tc\n", {"f"}, "^c?$"},
      {"NUL after names", {.names = Names::all, .null_after_name = true}, "g\0k\n"s, {"g"}},
      {"NUL after lines",
       {.lines = {.terminator = '\0'}, .line_numbers = true},
       "1:k\0003:k\0"s,
       {"binary"}},
      {"counts", {.report = Report::count, .names = Names::all}, "f:2\nnone:0\n", {"f", "none"}},
      {"with matches", {.report = Report::files_with_matches}, "f\n", {"f", "none"}},
      {"without",
       {.report = Report::files_without_match, .null_after_name = true},
       "none\0"s,
       {"f", "none"}},
      {"nothing", {.report = Report::nothing}, ""},
  });
}

TEST_CASE("colours are GNU grep's") {
  const auto colours = [](std::string_view list) { return choose_palette("", list).palette; };
  check({
      {"default",
       {.names = Names::all, .palette = Palette{}},
       "\33[35m\33[Kg\33[m\33[K\33[36m\33[K:\33[m\33[K\33[01;31m\33[Kk\33[m\33[K\n",
       {"g"}},
      {"lines",
       {.palette = colours("sl=1:ms=4:ne")},
       "\33[1m\33[4mk\33[m\33[1m b \33[4mk\33[m\n\33[1m\33[4mk\33[m\r\n"},
      {"lines alone", {.palette = colours("sl=1:ms=:ne")}, "\33[1mk b k\33[m\n\33[1mk\33[m\r\n"},
      {"swapped",
       {.invert = true, .group_separator = "", .palette = colours("rv:cx=2:mc=4:se=:ne")},
       "\33[2ma\33[m\n\33[4mk\33[m b \33[4mk\33[m\n\n\33[2mc\33[m\n\33[4mk\33[m\r\n"},
  });
}

TEST_CASE("GREP_COLORS is read up to its first fault, and wins over GREP_COLOR") {
  struct Row {
    const char* grep_color;
    const char* grep_colors;
    std::string selected_match;
    std::string context_match;
    bool uses_grep_color;
  };
  for (const Row& row : std::vector<Row>{{"5", "", "5", "5", true},
                                         {"5", "ms=4", "4", "5", true},
                                         {"5", "mt=4", "4", "4", false},
                                         {"x", "", "01;31", "01;31", false},
                                         {"", "zz=1::ms=4:fn=x:mc=2", "4", "01;31", false},
                                         {"", "=1:ms=4", "01;31", "01;31", false}}) {
    const ChosenPalette chosen = choose_palette(row.grep_color, row.grep_colors);
    CHECK(chosen.palette.selected_match == row.selected_match);
    CHECK(chosen.palette.context_match == row.context_match);
    CHECK(chosen.uses_grep_color == row.uses_grep_color);
  }
}

TEST_CASE("formats for editors and terminals") {
  const Settings vimgrep{
      .report = Report::vimgrep, .names = Names::all, .line_numbers = true, .columns = true};
  Settings inverted = vimgrep;
  inverted.invert = true;
  check({
      {"columns",
       {.line_numbers = true, .columns = true, .group_separator = "--"},
       "2:3:k b k\n3-\n",
       {"f"},
       "b"},
      {"vimgrep", vimgrep, "f:2:1:k b k\nf:2:5:k b k\nf:5:1:k\r\n"},
      {"vimgrep, inverted", inverted, "none:1:1:a\n", {"none"}},
      {"headings",
       {.names = Names::all, .heading = true, .group_separator = "--"},
       "f\nk b k\n\n--\nk\r\n\ng\nk\n",
       {"f", "none", "g"}},
      {"counted matches", {.report = Report::count_matches}, "3\n2\n", {"f", "binary"}},
      {"escaped names",
       {.report = Report::files_with_matches, .escape_names = true},
       "odd\\x1b\\n\n",
       {"odd\33\n"}},
      {"windows", {.max_columns = 5}, "…89k01…89k0k12…\r\n…ийkаб…\nабвгk\nkkkkkkkkkk\n", {"long"}},
      {"a window with no match",
       {.invert = true, .max_columns = 5},
       "абвгд…\nабвгk\nkkkkk…\n",
       {"long"},
       "0"},
      {"a match wider than its window",
       {.report = Report::only_matching, .max_columns = 3},
       "kkk…\n",
       {"long"},
       "kk+"},
  });
  CHECK(unicode::escape_controls("é\u009b\xff", unicode::Encoding::utf8) == "é\\xc2\\x9b\\xff");
}

TEST_CASE("JSON is in ripgrep's schema") {
  const Sandbox sandbox;
  save("f", "\"k\1\n\xff\n");
  std::istringstream records(printed({"", {.report = Report::json, .group_separator = ""}}));
  std::array<std::string, 5> lines;
  for (std::string& line : lines) std::getline(records, line);
  CHECK(lines[0] == R"({"type":"begin","data":{"path":{"text":"f"}}})");
  CHECK(lines[1] == R"({"type":"match","data":{"path":{"text":"f"},"lines":{"text":"\"k\u0001\n"},)"
                    R"("line_number":1,"absolute_offset":0,)"
                    R"("submatches":[{"match":{"text":"k"},"start":1,"end":2}]}})");
  CHECK(lines[2] == R"({"type":"context","data":{"path":{"text":"f"},"lines":{"bytes":"/wo="},)"
                    R"("line_number":2,"absolute_offset":4,"submatches":[]}})");
  const std::string stats =
      R"("searches":1,"searches_with_match":1,"bytes_searched":6,"bytes_printed":)" +
      std::to_string(lines[0].size() + lines[1].size() + lines[2].size() + 3) +
      R"(,"matched_lines":1,"matches":1}}})";
  CHECK(lines[3].starts_with(R"({"type":"end","data":{"path":{"text":"f"},"binary_offset":null,)"));
  CHECK(lines[3].ends_with(stats));
  CHECK(lines[4].starts_with(R"({"type":"summary","data":{"elapsed_total":{"secs":)"));
  CHECK(lines[4].ends_with(stats));
}

TEST_CASE("statistics count all, even under a list of files") {
  const Sandbox sandbox;
  save("f", "k k\nk\n");
  save("g", "a\n");
  CHECK(printed({"", {.report = Report::files_with_matches, .statistics = true}, "", {"f", "g"}})
            .starts_with("f\n\n3 matches\n2 matched lines\n1 files contained matches\n"
                         "2 files searched\n2 bytes printed\n8 bytes searched\n"));
}

TEST_CASE("the writer keeps pieces of every size in order, through a pipe that will not wait") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  fcntl(ends[1], F_SETFL, O_NONBLOCK);
  std::string received;
  std::thread reader([&] {
    std::array<char, 5000> bytes{};
    for (ssize_t size = 0; (size = read(ends[0], bytes.data(), bytes.size())) > 0;) {
      received.append(bytes.data(), size);
    }
  });
  std::string expected;
  Writer writer(ends[1]);
  for (std::size_t size = 0; size < 300'000; size += size / 4 + 1) {
    const std::string piece(size, static_cast<char>('a' + size % 26));
    writer.write(piece);
    writer.write_number(size, 6);
    expected += piece + std::string(6 - std::to_string(size).size(), ' ') + std::to_string(size);
  }
  writer.flush();
  close(ends[1]);
  reader.join();
  close(ends[0]);
  CHECK(writer.total() == expected.size());
  CHECK((received == expected));
}

TEST_CASE("a full disk and a closed pipe end a search on threads") {
  const Sandbox sandbox;
  save("f", repeated("k\n", 1'000'000));
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  close(ends[0]);
  std::signal(SIGPIPE, SIG_IGN);
  for (const std::array<int, 2> fault :
       {std::array{open("/dev/full", O_WRONLY), ENOSPC}, std::array{ends[1], EPIPE}}) {
    const Settings settings;
    Writer writer(fault[0]);
    Deaf deaf;
    int code = 0;
    try {
      search::testing::run("k", {"f"}, {.threads = 2}, *make_sink(settings, writer), deaf);
    } catch (const WriteError& error) {
      code = error.code().value();
    }
    close(fault[0]);
    CHECK(code == fault[1]);
  }
}

TEST_CASE("the status line gives way to results, and never breaks into one") {
  const Sandbox sandbox;
  CHECK(captured([](int descriptor) {
          StatusLine status(descriptor);
          Writer writer(descriptor, &status);
          for (const char* result : {"one ", "line\n"}) {
            status.show("busy");
            writer.write(result);
            writer.flush();
          }
          status.show("still");
        }) == "\r\33[Kbusy\r\33[Kone line\n\r\33[Kstill\r\33[K");
}

}  // namespace
}  // namespace bsgrep::output
