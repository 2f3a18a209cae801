#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <random>

#include "input/git/glob.hpp"
#include "support.hpp"

namespace bsgrep::input::test {
namespace {

using Paths = std::vector<std::string>;

/// A repository in ./repo, which becomes the working directory, with a home of its own above it.
class Checkout {
 public:
  explicit Checkout(const std::string& options = "") {
    ::setenv("HOME", sandbox_.path().c_str(), 1);
    ::setenv("GIT_CONFIG_NOSYSTEM", "1", 1);
    for (const char* name : {"XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL", "GIT_DIR", "GIT_INDEX_FILE"}) {
      ::unsetenv(name);
    }
    shell("git init -q --template= " + options + " repo");
    go("repo");
  }

  void go(const std::string& path) const {
    REQUIRE(::chdir((sandbox_.path() + '/' + path).c_str()) == 0);
  }

 private:
  Sandbox sandbox_;
};

Paths our_files(Paths operands = {}) {
  Paths paths =
      walk({std::move(operands)}, {.directories = Directories::recurse, .gitignore = true});
  std::sort(paths.begin(), paths.end());
  return paths;
}

Paths gits_files() {
  Paths paths = split(shell("git ls-files -zco --exclude-standard"), '\0');
  std::sort(paths.begin(), paths.end());
  return paths;
}

class RandomTree {
 public:
  explicit RandomTree(unsigned seed) : random_(seed) {}

  std::string rules() {
    std::string text = pick({"", "", "", "\uFEFF"});
    const std::string line_end = pick({"\n", "\n", "\r\n"});
    for (auto left = random_() % 5; left > 0; --left) {
      text += pick({"", "", "", "", "!", "!", "#"}) + pick({"", "", "", "/"}) + segment();
      while (random_() % 3 == 0) text += '/' + segment();
      text += pick({"", "", "", "", "/", " ", "\\ "}) + line_end;
    }
    return text;
  }

  /// Returns the directories.
  Paths plant(const std::string& directory, int depth) {
    Paths directories{directory};
    write_file(directory + "/.gitignore", rules());
    for (const char* name :
         {"a", "b", "ab", "A", "a.c", "b.o", "#a", "!b", "a ", "[a]", "é", "-"}) {
      const std::string path = directory + '/' + name;
      const auto kind = random_() % 8;
      if (kind < 4) write_file(path, "");
      if (kind != 4 || depth == 0) continue;
      const Paths below = plant(path, depth - 1);
      directories.insert(directories.end(), below.begin(), below.end());
    }
    return directories;
  }

  std::string pick(const Paths& choices) { return choices[random_() % choices.size()]; }

 private:
  std::string segment() {
    return pick({"a",    "b",           "ab",           "A",        "*",    "**",   "**",
                 "***",  "*.c",         "*.[co]",       "a*",       "*b",   "**b",  "?",
                 "??",   "[a-b]",       "[!a]",         "[^b]*",    "[]a]", "[a-]", "[b-a]",
                 "\\#a", "\\!b",        "\\[a]",        "[a",       "a\\",  "é",    "",
                 "[a/]", "[[:alpha:]]", "[[:punct:]]*", "[[:no:]a]"});
  }

  std::mt19937 random_;
};

TEST_CASE("a walk lists what git lists, on random trees") {
  const Checkout checkout;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    RandomTree tree(seed);
    checkout.go("repo");
    shell("rm -rf ./* .git/index");
    const Paths directories = tree.plant(".", 3);
    write_file(".git/info/exclude", tree.rules());
    write_file("../.config/git/ignore", tree.rules());
    // Never with an index, where git would take `A` for a tracked `a`.
    write_file("../.gitconfig", seed % 3 == 1 ? "[core]\nignoreCase\n" : "");
    if (seed % 3 == 0) {
      shell("git ls-files -zo | sed -zn 1~5p | git update-index --add -z --index-version " +
            tree.pick({"2", "4"}) + " --stdin");
    }
    CHECK(our_files() == gits_files());
    checkout.go("repo/" + tree.pick(directories));
    CHECK(our_files() == gits_files());
  }
}

TEST_CASE("the global ignore file is found through git's configuration") {
  const Checkout checkout;
  for (const char* name : {"a", "b"}) write_file(name, "");
  write_file("../my #rules", "a\n");
  write_file("../more", "[core]\nexcludesfile=\"~/my #rules\"");
  for (const char* config : {
           "[Core] ExcludesFile = ~/my \"#\"rules ; comment\r\n",
           "# comment\n[core]\n\texcludesfile = \"~/my \\\n#rules\"\n",
           "[include]\npath = more\n[core \"x\"]\nexcludesfile = y\n",
           "[include]\npath = more\n",
           "[includeIf \"gitdir:~/repo/\"]\npath = ~/more\n",
           "[includeIf \"gitdir/i:REPO/\"]\npath = more\n",
       }) {
    CAPTURE(std::string(config));
    write_file("../.gitconfig", config);
    CHECK(gits_files() == Paths{"b"});
    CHECK(our_files() == Paths{"b"});
  }
  write_file("../.gitconfig", "[includeIf \"gitdir:~/other/\"]\npath = more\n");
  CHECK(our_files() == Paths{"a", "b"});
}

TEST_CASE("tracked files are found in every kind of index and work tree") {
  const Checkout checkout("--object-format=sha256");
  for (const char* path : {"kept.o", "later.o", "lost.o"}) write_file(path, "");
  write_file(".git/info/exclude", "*.o\n");
  shell(
      "git add -f kept.o && git -c user.name=x -c user.email=x commit -qm x && "
      "git add -fN later.o && git worktree add -q ../linked && touch ../linked/lost.o");
  CHECK(our_files() == Paths{"kept.o", "later.o"});
  CHECK(our_files({"../linked"}) == Paths{"../linked/kept.o"});
  write_file(".git/index", "damaged");
  CHECK(our_files() == Paths{".git/index: not a git index of version 2, 3 or 4"});
}

TEST_CASE("a nested repository has rules of its own, and an operand is never ignored") {
  const Checkout checkout;
  write_file(".gitignore", ".*\n*.o\nbuild/\n");
  shell("git init -q inner");
  write_file("inner/.git/info/exclude", "*.c\n");
  for (const char* path : {"a.o", "a.c", "inner/a.o", "inner/a.c", "build/a.o", "build/a.c"}) {
    write_file(path, "");
  }
  CHECK(our_files() == Paths{"a.c", "inner/a.o"});
  CHECK(our_files({"a.o", "build", "inner"}) == Paths{"a.o", "build/a.c", "inner/a.o"});
  shell("rm -rf .git");
  CHECK(our_files() == Paths{"a.c", "inner/a.o"});
}

TEST_CASE("globs with many stars fail without a blow-up") {
  std::string stars;
  std::string path;
  for (int i = 0; i < 50; ++i) {
    stars += "**/*a*a*a*a*/";
    path += "aaaaaaaaaaaaaaaa/aaaaaaaaaaaaaaaa/";
  }
  const git::Glob glob = git::Glob::parse(stars + "b", git::Case::exact).value();
  CHECK(glob.matches(path + "b"));
  CHECK(!glob.matches(path + "a"));
}

}  // namespace
}  // namespace bsgrep::input::test
