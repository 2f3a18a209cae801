#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <random>

#include "input/ignore/glob_syntax.hpp"
#include "support.hpp"
#include "support/rounds.hpp"

namespace bsgrep::input::test {
namespace {

using Paths = std::vector<std::string>;

/// A repository in ./repo, which becomes the working directory, with a home of its own above it.
class Checkout {
 public:
  explicit Checkout(const std::string& options = "") {
    forget_environment();
    set("HOME", sandbox_.path());
    set("GIT_CONFIG_NOSYSTEM", "1");
    shell("git init -q --template= -b main " + options + " repo");
    go("repo");
  }
  Checkout(const Checkout&) = delete;
  Checkout& operator=(const Checkout&) = delete;
  ~Checkout() { forget_environment(); }

  [[nodiscard]] const std::string& home() const { return sandbox_.path(); }

  static void set(const char* name, const std::string& value) { ::setenv(name, value.c_str(), 1); }

  void go(const std::string& path) const {
    REQUIRE(::chdir((sandbox_.path() + '/' + path).c_str()) == 0);
  }

 private:
  static void forget_environment() {
    for (const char* name :
         {"XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_COUNT",
          "GIT_CONFIG_PARAMETERS", "GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE",
          "GIT_CEILING_DIRECTORIES"}) {
      ::unsetenv(name);
    }
  }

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
  std::erase_if(paths, [](const std::string& path) { return ::access(path.c_str(), F_OK) != 0; });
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

/// One of the ways to name a global ignore file, which `key = value` would set in a plain file.
void configure_somehow(RandomTree& dice, const std::string& home, const std::string& value) {
  const std::string text = "[core]\nexcludesFile = " + value + '\n';
  const std::string way =
      dice.pick({"system", "global", "xdg", "home", "local", "tree", "count", "-c", "include"});
  const std::string file = home + '/' + way + ".cfg";
  write_file(file, text);
  if (way == "system") {
    Checkout::set("GIT_CONFIG_NOSYSTEM", dice.pick({"0", "no", "", "2"}));
    Checkout::set("GIT_CONFIG_SYSTEM", file);
  } else if (way == "global") {
    Checkout::set("GIT_CONFIG_GLOBAL", dice.pick({file, file, "", "/dev/null"}));
  } else if (way == "xdg") {
    Checkout::set("XDG_CONFIG_HOME", dice.pick({home + "/xdg", ""}));
    write_file(home + dice.pick({"/xdg", "/.config"}) + "/git/config", text);
  } else if (way == "home") {
    write_file(home + "/.gitconfig", text);
  } else if (way == "local") {
    shell("git config core.excludesFile '" + value + "'");
  } else if (way == "tree") {
    shell("git config extensions.worktreeConfig " + dice.pick({"true", "true", "false"}));
    write_file(".git/config.worktree", text);
  } else if (way == "count") {
    Checkout::set("GIT_CONFIG_COUNT", dice.pick({"1", "1", "0", ""}));
    Checkout::set("GIT_CONFIG_KEY_0", "CORE.excludesFile");
    Checkout::set("GIT_CONFIG_VALUE_0", value);
  } else if (way == "-c") {
    Checkout::set("GIT_CONFIG_PARAMETERS",
                  "'a.b'='it'\\''s' 'core.excludesFile" + dice.pick({"'='", "="}) + value + "'");
  } else {
    const std::string condition =
        dice.pick({"gitdir:~/repo/", "gitdir:./repo/", "gitdir:repo", "gitdir:repo/.git",
                   "gitdir/i:REPO/", "gitdir:REPO/", "onbranch:main", "onbranch:m*", "onbranch:x/",
                   "hasconfig:remote.*.url:../**", "hasconfig:remote.*.url:/x/*", "unknown:x"});
    shell("git config remote.origin.url ../far/away");
    write_file(home + "/.gitconfig", "[includeIf \"" + condition + "\"]\npath = include.cfg\n");
  }
}

void track_somehow(RandomTree& dice) {
  const std::string kind = dice.pick({"none", "2", "3", "4", "split", "split", "elsewhere"});
  if (kind == "none") return;
  if (kind == "elsewhere") Checkout::set("GIT_INDEX_FILE", ".git/other");
  const std::string add = " | git update-index --add -z --stdin";
  shell("git ls-files -zo | sed -zn 1~3p" + add);
  if (kind == "3") {
    shell("git ls-files -zo | sed -zn 1p | xargs -0r git --literal-pathspecs add -fN --");
  }
  if (kind == "4") shell("git update-index --index-version 4");
  if (kind != "split") return;
  shell(
      "git config splitIndex.maxPercentChange 100 && git update-index --split-index && "
      "git ls-files -z | sed -zn 1~4p | git update-index --force-remove -z --stdin && "
      "git ls-files -z | sed -zn 1~3p | git update-index --chmod=+x -z --stdin && "
      "git ls-files -zo | sed -zn 2~5p" +
      add);
}

void place_somehow(RandomTree& dice, const std::string& home) {
  const std::string way =
      dice.pick({"plain", "plain", "file", "variables", "core.worktree", "tree alone", "ceiling"});
  if (way == "ceiling") Checkout::set("GIT_CEILING_DIRECTORIES", "relative:" + home + "::/x");
  if (way == "tree alone") Checkout::set("GIT_WORK_TREE", home + "/repo");
  if (way != "file" && way != "variables" && way != "core.worktree") return;
  if (way == "core.worktree") shell("git config core.worktree ../repo");
  if (std::getenv("GIT_INDEX_FILE") != nullptr) Checkout::set("GIT_INDEX_FILE", "../store/other");
  shell("mv .git ../store");
  if (way == "file") return write_file(".git", "gitdir: ../store\n");
  Checkout::set("GIT_DIR", home + "/store");
  if (way == "variables") Checkout::set("GIT_WORK_TREE", home + "/repo");
}

TEST_CASE("a walk lists what git lists, in random set-ups") {
  for (unsigned seed = 0; seed < bsgrep::test::rounds(60); ++seed) {
    CAPTURE(seed);
    RandomTree dice(seed);
    const Checkout checkout(dice.pick({"", "", "--object-format=sha256"}));
    const Paths directories = dice.plant(".", 2);
    for (const char* path : {"../one", "../two", "three", "../.config/git/ignore"}) {
      write_file(path, dice.rules() + dice.pick({"a*\n", "*b*\n", "?\n"}));
    }
    for (int layer = 0; layer < 3; ++layer) {
      configure_somehow(dice, checkout.home(),
                        dice.pick({"~/one", checkout.home() + "/two", "three", "", "~/none"}));
    }
    track_somehow(dice);
    shell("mkdir -p './" + dice.pick(directories) + "/.git'");
    place_somehow(dice, checkout.home());
    CHECK(our_files() == gits_files());
    checkout.go("repo/" + dice.pick(directories));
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
  const Paths damaged = our_files();
  REQUIRE(damaged.size() == 1);
  CHECK(damaged.begin()->ends_with("repo/.git/index: not a git index of version 2, 3 or 4"));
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

TEST_CASE("a named folder is searched whatever ignores it, and other rules still hold") {
  const Checkout checkout;
  write_file(".gitignore", "*.o\nout/**\nlogs/*\n!.gitkeep\n");
  write_file("env/.gitignore", "*\n");
  for (const char* path : {"env/lib/a", "env/lib/a.o", "out/x/a", "logs/.gitkeep", "logs/a"}) {
    write_file(path, "");
  }
  CHECK(our_files() == Paths{".gitignore", "logs/.gitkeep"});
  CHECK(our_files({"env/lib", "logs", "out"}) ==
        Paths{"env/lib/a", "logs/.gitkeep", "logs/a", "out/x/a"});
  CHECK(our_files({"out/x"}) == Paths{"out/x/a"});
  checkout.go("repo/env/lib");
  CHECK(our_files().empty());
}

TEST_CASE("discovery stops at a ceiling, and passes what is no repository") {
  const Checkout checkout;
  write_file(".gitignore", "secret\n");
  for (const char* path :
       {"empty/.git/x", "empty/secret", "stale/secret", "kept/a", "kept/secret"}) {
    write_file(path, "");
  }
  write_file("stale/.git", "gitdir: ../nowhere\n");
  shell("git add kept/a && git init -q kept");
  CHECK(our_files() == gits_files());
  CHECK(our_files() == Paths{".gitignore", "kept/a"});
  checkout.go("repo/empty");
  CHECK(our_files().empty());
  Checkout::set("GIT_CEILING_DIRECTORIES", checkout.home() + "/repo");
  CHECK(our_files() == Paths{"secret"});
}

TEST_CASE("a home that cannot be read is no fault") {
  const Checkout checkout;
  write_file("a", "");
  write_file("../closed/.gitconfig", "");
  shell("chmod -R a+rX ..; chmod 0 ../closed");
  Checkout::set("HOME", checkout.home() + "/closed");
  const uid_t user = ::geteuid();
  constexpr uid_t nobody = 65534;
  if (user == 0) REQUIRE(::seteuid(nobody) == 0);
  const Paths files = our_files();
  REQUIRE(::seteuid(user) == 0);
  shell("chmod 700 ../closed");
  CHECK(files == Paths{"a"});
}

TEST_CASE("globs with many stars fail without a blow-up") {
  std::string stars;
  std::string path;
  for (int i = 0; i < 50; ++i) {
    stars += "**/*a*a*a*a*/";
    path += "aaaaaaaaaaaaaaaa/aaaaaaaaaaaaaaaa/";
  }
  const Glob glob = parse_git_glob(stars + "b", Case::exact).value();
  CHECK(glob.matches(path + "b"));
  CHECK(!glob.matches(path + "a"));
}

}  // namespace
}  // namespace bsgrep::input::test
