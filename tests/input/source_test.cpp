#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <random>
#include <thread>

#include "input/bytes/mapping.hpp"
#include "support.hpp"

namespace bsgrep::input::test {
namespace {

using namespace std::string_literals;

constexpr std::uint64_t never = UINT64_MAX;

std::string numbered_lines(std::size_t size) {
  std::string text;
  for (int line = 0; text.size() < size; ++line) text += std::to_string(line) + '\n';
  return text;
}

std::vector<std::string> blocks_of(const std::string& path, const Settings& settings) {
  BufferPool pool;
  Source source({.path = path}, settings, pool);
  std::vector<std::string> blocks;
  while (const auto block = source.next()) blocks.emplace_back(block->text);
  return blocks;
}

/// Stands a file in for standard input.
class Redirection {
 public:
  explicit Redirection(const char* path) {
    ::dup2(open({nullptr, path}, O_RDONLY).number(), STDIN_FILENO);
  }
  ~Redirection() { ::dup2(previous_.number(), STDIN_FILENO); }

 private:
  Descriptor previous_{::dup(STDIN_FILENO)};
};

TEST_CASE("blocks add up to the input, however it is read") {
  const Sandbox sandbox;
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string text(random() % 1500, 'x');
    const std::size_t line_size = 1 + random() % 200;
    for (char& c : text) c = random() % line_size == 0 ? "\n"[random() % 2] : "abc"[random() % 3];
    write_file("f", text);
    Settings settings{.terminator = "\n"[round % 2], .block_size = 1 + random() % 300};
    CAPTURE(round);

    CHECK(read_all({.path = "f", .stored = true}, settings).text == text);
    Pipe pipe;
    BufferPool pool;
    Source piped(pipe.entry(), settings, pool);
    pipe.write(text);
    pipe.writing = Descriptor();
    CHECK(read_all(piped, settings).text == text);

    const std::vector<std::string> read = blocks_of("f", settings);
    settings.map_threshold = 1;
    CHECK(read_all({.path = "f"}, settings).text == text);
    // A read that just fills its block cannot tell that an unterminated last line ends there.
    if (text.size() % settings.block_size != 0) CHECK(blocks_of("f", settings) == read);
  }
}

TEST_CASE("a block ends at the last line end before a multiple of the block size") {
  const Sandbox sandbox;
  const std::string a = std::string(59, 'a') + '\n';
  const std::string b = std::string(29, 'b') + '\0';
  write_file("f", a + b + a + a + a);
  for (const std::uint64_t threshold : {std::uint64_t{1}, never}) {
    Settings settings{.block_size = 100, .map_threshold = threshold};
    CHECK(blocks_of("f", settings) == std::vector{a, b + a, a + a});
    settings.nuls = Nuls::end_lines;
    CHECK(blocks_of("f", settings) == std::vector{a + b, a, a + a});
  }
}

TEST_CASE("a small file is finished with its first block, and the next reuses its buffer") {
  const Sandbox sandbox;
  write_file("f", "one\ntwo");
  const Settings settings;
  BufferPool pool;
  std::vector<const char*> addresses;
  for (const bool stored : {false, true}) {
    Source source({.path = "f", .stored = stored}, settings, pool);
    const Block block = source.next().value();
    addresses.push_back(block.buffer.data());
    CHECK(block.text == "one\ntwo");
    CHECK(source.finished());
    CHECK(source.size() == 7);
    CHECK(source.is(id_of(status_of({nullptr, "f"}, 0))));
    CHECK(!source.is(id_of(status_of({nullptr, "."}, 0))));
  }
  CHECK(addresses[0] == addresses[1]);
}

TEST_CASE("a file that claims to be empty is read") {
  CHECK(read_whole("/proc/self/status", {}).starts_with("Name:"));
}

TEST_CASE("faults carry their cause") {
  const Sandbox sandbox;
  CHECK_THROWS_WITH_AS(read_whole("missing", {}), "No such file or directory", Error);
  CHECK(read_all({.path = "."}, {}).fault == "Is a directory");
  CHECK(read_all({.path = "/proc/self/mem"}, {}).fault == "Input/output error");
}

TEST_CASE("a complete line on an open pipe is given at once") {
  const Settings settings{.marks = Marks::decode, .decompress = true};
  BufferPool pool;
  Pipe pipe;
  Source source(pipe.entry(), settings, pool);
  CHECK(source.may_wait());
  CHECK(!source.size());
  pipe.write("B\nc");
  CHECK(source.next().value().text == "B\n");
  pipe.write("d");
  CHECK(!source.ready());
  pipe.write("\ne");
  CHECK(source.ready());
  CHECK(source.next().value().text == "cd\n");
  pipe.writing = Descriptor();
  CHECK(source.ready());
  CHECK(source.next().value().text == "e");
  CHECK(source.finished());
}

TEST_CASE("a line far longer than a block comes whole through a pipe") {
  const std::string text = "a\n" + std::string(20'000'000, 'x') + "\nb\n";
  const Settings settings;
  BufferPool pool;
  Pipe pipe;
  Source source(pipe.entry(), settings, pool);
  const std::jthread writer([&] {
    pipe.write(text);
    pipe.writing = Descriptor();
  });
  CHECK((read_all(source, settings).text == text));
}

TEST_CASE("standard input is read from where it stands, and left where it is told") {
  const Sandbox sandbox;
  const std::string text = numbered_lines(10'000);
  write_file("f", "skip\n\xEF\xBB\xBF" + text);
  for (const std::uint64_t threshold : {std::uint64_t{1}, never}) {
    const Redirection redirection("f");
    ::lseek(STDIN_FILENO, 5, SEEK_SET);
    const Settings settings{.marks = Marks::decode, .block_size = 100, .map_threshold = threshold};
    BufferPool pool;
    Source source(Entry::operand("-"), settings, pool);
    CHECK(read_all(source, settings).text == text);
    CHECK(read_whole("-", {}).empty());
    source.leave_at(4);
    CHECK(read_whole("-", {}) == text.substr(4));
    source.leave_at(4);
    source.leave_at_end();
    CHECK(read_whole("-", {}).empty());
  }
}

TEST_CASE("a mapped file may change during the search") {
  const Sandbox sandbox;
  const std::string text = numbered_lines(300'000) + "unfinished";
  write_file("f", text);
  const Settings settings{.block_size = 100'000, .map_threshold = 1};
  BufferPool pool;
  Source source({.path = "f"}, settings, pool);
  const Block first = source.next().value();
  REQUIRE(first.mapping != nullptr);

  SUBCASE("truncated pages are NULs and an error") {
    REQUIRE(::truncate("f", 10) == 0);
    CHECK(std::count(first.text.begin(), first.text.end(), '\n') == 5);
    CHECK_THROWS_WITH(first.verify(), "file was truncated during the search");
    CHECK(read_all(source, settings).fault == "file was truncated during the search");
  }
  SUBCASE("a cut within a page is noticed too") {
    REQUIRE(::truncate("f", std::ssize(first.text) - 1) == 0);
    CHECK_THROWS_AS(first.verify(), Error);
  }
  SUBCASE("blocks before the cut stay good") {
    REQUIRE(::truncate("f", 200'000) == 0);
    CHECK_NOTHROW(first.verify());
  }
  SUBCASE("lost pages stay an error when the file grows again") {
    REQUIRE(::truncate("f", 0) == 0);
    CHECK(first.text.find('\n') == std::string_view::npos);
    write_file("f", text);
    CHECK_THROWS_AS(first.verify(), Error);
  }
  SUBCASE("appended text is read on") {
    shell("printf ' line\\nmore\\n' >> f");
    CHECK((std::string(first.text) + read_all(source, settings).text == text + " line\nmore\n"));
  }
}

TEST_CASE("loading a mapped block keeps its text, whether or not it is copied") {
  const Sandbox sandbox;
  const std::string text = numbered_lines(300'000);
  write_file("f", text);
  const Settings settings{.block_size = 100'000, .map_threshold = 1};
  BufferPool pool;
  Source source({.path = "f"}, settings, pool);
  Block unloaded = source.next().value();
  std::string loaded(unloaded.text);
  while (auto block = source.next()) {
    block->load(pool);
    loaded += block->text;
  }
  CHECK((loaded == text));

  std::string copy(unloaded.text.size(), ' ');
  CHECK(unloaded.mapping->copy(unloaded.text, copy.data()));
  CHECK(text.starts_with(copy));
  REQUIRE(::truncate("f", 10) == 0);
  unloaded.load(pool);
  CHECK_THROWS_AS(unloaded.verify(), Error);
}

TEST_CASE("with few descriptors a large file is read instead of mapped") {
  const Sandbox sandbox;
  write_file("f", numbered_lines(1000));
  const Limit limit(RLIMIT_NOFILE, 20);
  const Settings settings{.block_size = 100, .map_threshold = 1};
  BufferPool pool;
  CHECK(Source({.path = "f"}, settings, pool).next().value().mapping == nullptr);
}

TEST_CASE("the holes of a sparse file over 4 GB are skipped") {
  const Sandbox sandbox;
  shell("printf 'a\\nb' > f; truncate -s 50G f; printf 'c\\n' >> f; truncate -s 99G f");
  const Settings settings{.nuls = Nuls::skip_holes};
  BufferPool pool;
  Source source({.path = "f"}, settings, pool);
  std::string text;
  while (const auto block = source.next()) {
    const std::size_t c = block->text.find('c');
    if (c != std::string_view::npos) CHECK(block->offset + c == std::uint64_t{50} << 30);
    text += block->text;
    REQUIRE(text.size() < 4 * settings.block_size);
  }
  CHECK(source.has_holes());
  text.erase(std::unique(text.begin(), text.end()), text.end());
  CHECK(text == "a\nb\0c\n\0"s);
}

TEST_CASE("endless NULs come in bounded blocks") {
  const Settings settings{.nuls = Nuls::end_lines};
  BufferPool pool;
  Source source({.path = "/dev/zero"}, settings, pool);
  for (int i = 0; i < 5; ++i) CHECK(source.next().value().text.size() <= settings.block_size);
}

}  // namespace
}  // namespace bsgrep::input::test
