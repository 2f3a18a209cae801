#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <random>

#include "support.hpp"

namespace bsgrep::input::test {
namespace {

using namespace std::string_literals;
using Paths = std::vector<std::string>;

const WalkSettings recursive{.directories = Directories::recurse};

Paths sorted(Paths paths) {
  std::sort(paths.begin(), paths.end());
  return paths;
}

/// What GNU grep opens and reports, in its order, for files that are all empty.
Paths gnu_walk(const std::string& arguments) {
  return split(shell("LC_ALL=C grep --line-buffered -L x " + arguments +
                     " 2>&1 | sed 's/^grep: //; s/warning: recursive directory //'"),
               '\n');
}

TEST_CASE("a walk is GNU grep's, for random operands and rules") {
  const Sandbox sandbox;
  for (const char* path :
       {"a.c", "b.h", ".h", "[a", "d/a.c", "d/e/z.c", "d/e/d", "e/b.h", "e/a*"}) {
    write_file(path, "");
  }
  shell("ln -s .. d/up; ln -s nowhere dangling; ln -s self self; ln -s d/e in; ln -s a.c l.c");
  const Paths operands{".", "./", "d", "d/", "d//", "./d/e", "in", "a.c", "d/e/z.c", "l.c", "none"};
  const Paths globs{"*.c",   "a*",  "d", "d/", "e", "?.h", "[a",  "[ab].*", "a\\*",
                    "e/z.c", "d*c", "*", ".*", ".", "up",  "*ng", "",       "\\a.c"};
  std::mt19937 random(3);
  for (int round = 0; round < 120; ++round) {
    WalkSettings settings = recursive;
    settings.links = random() % 2 == 0 ? Links::all : Links::named;
    std::string arguments = settings.links == Links::all ? "-R" : "-r";
    for (auto left = random() % 4; left > 0; --left) {
      const std::string& glob = globs[random() % globs.size()];
      const auto kind = random() % 3;
      if (kind == 0) settings.file_rules.push_back({FileRule::Effect::include, glob});
      if (kind == 1) settings.file_rules.push_back({FileRule::Effect::exclude, glob});
      if (kind == 2) settings.excluded_directories.push_back(glob);
      arguments += Paths{" --include='", " --exclude='", " --exclude-dir='"}[kind] + glob + "'";
    }
    Paths chosen(random() % 3);
    for (std::string& path : chosen) {
      arguments += ' ' + (path = operands[random() % operands.size()]);
    }
    CAPTURE(arguments);
    CHECK(walk({chosen}, settings) == gnu_walk(arguments));
  }
}

TEST_CASE("a large directory is visited in GNU grep's order") {
  const Sandbox sandbox;
  write_file("0", "");
  write_file("1", "");
  for (int i = 2; i < 10'000; ++i) {
    REQUIRE(::link(i % 2 == 0 ? "0" : "1", std::to_string(i).c_str()) == 0);
  }
  CHECK(walk({}, recursive) == gnu_walk("-r"));
  write_file("one more", "");
  CHECK(walk({}, recursive) == gnu_walk("-r"));
}

TEST_CASE("directories, devices, depth and types choose what is visited") {
  const Sandbox sandbox;
  for (const char* path : {"a.c", "b.py", "d/Makefile", "d/e/c.h"}) write_file(path, "");
  REQUIRE(::mkfifo("d/fifo", 0666) == 0);
  const auto recurse = Directories::recurse;
  const TypeChoice c{FileRule::Effect::include, "c"};
  const TypeChoice make{FileRule::Effect::include, "make"};
  const TypeChoice no_h{FileRule::Effect::exclude, "h"};
  struct Case {
    Paths operands;
    WalkSettings settings;
    Paths visited;
  };
  const std::vector<Case> cases{
      {{}, {}, {"-"}},
      {{"d", "d/fifo"}, {}, {"d", "d/fifo"}},
      {{"d", "a.c"}, {.directories = Directories::skip}, {"a.c"}},
      {{"d/fifo", "/dev/null", "-"}, {.devices = Devices::none}, {"-"}},
      {{"d"}, {recurse}, {"d/Makefile", "d/e/c.h"}},
      {{"d"}, {recurse, Links::all}, {"d/Makefile", "d/e/c.h", "d/fifo"}},
      {{"d"}, {recurse, Links::named, Devices::all}, {"d/Makefile", "d/e/c.h", "d/fifo"}},
      {{"d"}, {recurse, Links::all, Devices::none}, {"d/Makefile", "d/e/c.h"}},
      {{"d", "a.c"}, {.directories = recurse, .max_depth = 0}, {"a.c"}},
      {{}, {.directories = recurse, .max_depth = 2}, {"a.c", "b.py", "d/Makefile"}},
      {{}, {.directories = recurse, .type_choices = {make, c}}, {"a.c", "d/Makefile", "d/e/c.h"}},
      {{}, {.directories = recurse, .type_choices = {c, no_h}}, {"a.c"}},
      {{"b.py"}, {.directories = recurse, .type_choices = {c}}, {"b.py"}},
  };
  for (const Case& each : cases) {
    CAPTURE(&each - cases.data());
    CHECK(sorted(walk({each.operands}, each.settings)) == each.visited);
  }
}

TEST_CASE("helpers that read ahead change nothing, even if the walk is dropped half way") {
  const Sandbox sandbox;
  shell(
      "mkdir -p $(for a in $(seq 20); do seq -f $a/%g/x 20; done) && "
      "touch $(seq -f %g/a.c 20) $(seq -f %g/7/x/a.o 20) $(seq -f %g/8/a.o 20) && "
      "for a in 3 11 17; do ln -s .. $a/4/up; ln -s nowhere $a/5/gone; "
      "printf '*.o\\n{\\n' >$a/7/.ignore; done");
  WalkSettings settings = WalkSettings::ripgrep_defaults();
  settings.links = Links::all;
  const Paths alone = walk({}, settings);
  CHECK(alone.size() == 60 - 3 + 3 * 3);
  settings.helpers = 3;
  for (std::size_t round = 0; round < 10; ++round) {
    CHECK(walk({}, settings) == alone);
    Walker walker({}, settings);
    for (std::size_t step = 0; step < 6 * round; ++step) REQUIRE(walker.next());
  }
}

TEST_CASE("lists of paths come in lines or ended by NULs") {
  const Sandbox sandbox;
  write_file("lines", "\uFEFFa b\r\n\nc");
  write_file("nuls", "d\ne\0\0f\r\0"s);
  CHECK(walk({{"first"}, {"lines", "missing", "nuls"}}, {}) ==
        Paths{"first", "a b", "c", "missing: No such file or directory", "d\ne", "f\r"});
  CHECK(walk({.lists = {"/dev/null"}}, recursive).empty());

  const Pipe pipe;
  pipe.write("early\nlat");
  Walker walker({.lists = {pipe.entry().path}}, {});
  CHECK(walker.next().value().path == "early");
  CHECK(walker.may_wait());
}

TEST_CASE("a tree far deeper than PATH_MAX needs few descriptors, with all its entries kept") {
  const Sandbox sandbox;
  constexpr int depth = 300;
  for (int level = 0; level < depth; ++level) {
    const std::string below(40, static_cast<char>('a' + level % 26));
    write_file(below + "/f", std::to_string(level));
    REQUIRE(::chdir(below.c_str()) == 0);
  }
  const Limit limit(RLIMIT_NOFILE, 20);
  Walker walker({{sandbox.path()}}, recursive);
  std::vector<Entry> entries;
  while (auto entry = walker.next()) entries.push_back(std::move(*entry));
  CHECK(entries.size() == depth);
  for (const Entry& entry : entries) {
    const std::size_t level = (entry.path.size() - sandbox.path().size()) / 41 - 1;
    CHECK(read_all(entry, {}).text == std::to_string(level));
  }
}

TEST_CASE("what vanishes during a walk is reported") {
  const Sandbox sandbox;
  for (const char* path : {"a/f", "b/f"}) write_file(path, "");
  Walker walker({}, recursive);
  const Entry first = walker.next().value();
  shell("rm -r a b");
  CHECK_THROWS_WITH(read_all(first, {}), "No such file or directory");
  CHECK(walker.next().value().cause == "No such file or directory");
  CHECK(!walker.next());
}

TEST_CASE("an unreadable directory is reported, and the walk goes on") {
  const Sandbox sandbox;
  for (const char* path : {"closed/f", "open/f"}) write_file(path, "");
  shell("chmod 755 . open; chmod 0 closed");
  const uid_t user = ::geteuid();
  constexpr uid_t nobody = 65534;
  if (user == 0) REQUIRE(::seteuid(nobody) == 0);
  const Paths visited = walk({}, recursive);
  REQUIRE(::seteuid(user) == 0);
  shell("chmod 700 closed");
  CHECK(sorted(visited) == Paths{"closed: Permission denied", "open/f"});
}

}  // namespace
}  // namespace bsgrep::input::test
