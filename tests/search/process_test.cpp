#include <doctest/doctest.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <thread>
#include <utility>

#include "search/pipeline.hpp"
#include "search/transcript.hpp"

namespace bsgrep::search::testing {
namespace {

/// Puts a descriptor in the place of standard input, for as long as it lives.
class AsStandardInput {
 public:
  explicit AsStandardInput(int descriptor) {
    dup2(descriptor, STDIN_FILENO);
    close(descriptor);
  }
  AsStandardInput(const AsStandardInput&) = delete;
  AsStandardInput& operator=(const AsStandardInput&) = delete;
  ~AsStandardInput() {
    dup2(saved_, STDIN_FILENO);
    close(saved_);
  }

 private:
  int saved_ = dup(STDIN_FILENO);
};

TEST_CASE("standard input is left after the last selected line, or else at its end") {
  struct Case {
    Settings settings;
    Detail detail;
    off_t position;
  };
  const Sandbox sandbox;
  save("f", "a\nk\nb\nk\nc\n");
  for (const Case& c : std::vector<Case>{{{.max_count = 1}, Detail::lines, 4},
                                         {{.max_count = 1, .after_context = 2}, Detail::lines, 4},
                                         {{.invert = true, .max_count = 2}, Detail::count, 6},
                                         {{.max_count = 3}, Detail::lines, 10},
                                         {{}, Detail::none, 10}}) {
    const AsStandardInput input(open("f", O_RDONLY));
    Transcript transcript;
    transcript.wanted.detail = c.detail;
    transcript.of("k", {"-"}, c.settings);
    CHECK(lseek(STDIN_FILENO, 0, SEEK_CUR) == c.position);
  }
}

TEST_CASE("a limit ends the search of a pipe that stays open") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  const AsStandardInput input(ends[0]);
  const std::string text = repeated("a\n", 5000) + "k\nunfinished";
  REQUIRE(write(ends[1], text.data(), text.size()) == static_cast<ssize_t>(text.size()));
  const Settings settings{.input = {.block_size = 16}, .max_count = 1, .threads = 3};
  CHECK(Transcript().of("k", {"-"}, settings) == "/ 5001:k =1");
  close(ends[1]);
}

TEST_CASE("faults are reported in their turn, and the search goes on") {
  const Sandbox sandbox;
  save("f", "k\n");
  save("out", "k\n");
  const int out = open("out", O_WRONLY);
  const Settings settings{.output_file = input::regular_file_id(out), .threads = 3};
  close(out);
  Transcript transcript;
  CHECK(transcript.of("k", {"f", "missing", "out", ".", "f"}, settings) ==
        "/ 1:k =1 !unreadable !own-output !unreadable =0 / 1:k =1");
  CHECK(transcript.outcome.found);
  CHECK(transcript.outcome.failed);
}

TEST_CASE("nothing after the first find is reported or waited for") {
  const Sandbox sandbox;
  save("no", "a\n");
  save("yes", "k\n");
  REQUIRE(mkfifo("fifo", 0600) == 0);
  Transcript transcript;
  transcript.wanted.detail = Detail::none;
  CHECK(transcript.of("k", {"no", "no", "yes", "fifo", "missing"},
                      {.quit_when_found = true, .threads = 3}) == "=0 =0 =1");
  CHECK_FALSE(transcript.outcome.failed);
}

TEST_CASE("a file that shrinks while it is printed gives a failure, and never its zero fill") {
  const Sandbox sandbox;
  for (const BinaryFiles binary_files : {BinaryFiles::binary, BinaryFiles::text}) {
    for (const off_t size : {0, 1001, 200'003}) {
      save("f", repeated("k\nx\n", 100'000));
      Transcript transcript;
      transcript.on_lines = [&, cut = false]() mutable {
        if (!std::exchange(cut, true)) REQUIRE(truncate("f", size) == 0);
      };
      const Settings settings{.input = {.block_size = input::gnu_window, .map_threshold = 1},
                              .after_context = 1,
                              .binary_files = binary_files,
                              .threads = 2};
      CHECK(transcript.of("k|^$", {"f"}, settings).find('\0') == std::string::npos);
      CHECK(transcript.outcome.failed);
    }
  }
}

TEST_CASE("holes make a file binary, and count as lines where NULs end them") {
  const Sandbox sandbox;
  save("f", std::string("k\n") + '\0');
  REQUIRE(truncate("f", 50'000'000) == 0);
  std::ofstream("f", std::ios::app) << "k";
  CHECK(Transcript().of("k", {"f"}, {}) == "=1 !binary");
  CHECK(Transcript().of("^k$", {"f"}, {.input = {.terminator = '\0'}}) == "/ 49999999:k =1");
}

/// Squares the numbers below `count`, and fails where it is told to.
struct Squares final : Stages {
  enum class Stage : std::uint8_t { none, produce, work, consume };

  static constexpr std::size_t window = 6;

  std::size_t count = 2000;
  std::size_t stop_at = count;
  Stage failing = Stage::none;
  std::size_t fail_at = 700;

  std::array<std::size_t, window> slots{};
  std::size_t produced = 0;
  std::atomic<std::size_t> consumed = 0;
  bool waited_too_soon = false;
  std::vector<std::size_t> results;

  void fail_if(Stage stage, bool reached) const {
    if (failing == stage && reached) throw std::logic_error("as planned");
  }

  Supply produce(Slot slot, Waiting waiting) override {
    waited_too_soon |= waiting == Waiting::allowed && consumed != produced;
    if (produced == count) return Supply::end;
    if (produced % 50 == 0 && waiting == Waiting::forbidden) return Supply::not_yet;
    fail_if(Stage::produce, produced == fail_at);
    slots.at(static_cast<std::size_t>(slot)) = produced++;
    return Supply::job;
  }

  void work(Slot slot, ThreadId /*thread*/) override {
    std::size_t& value = slots.at(static_cast<std::size_t>(slot));
    fail_if(Stage::work, value >= fail_at);
    if (value % 97 == 0) std::this_thread::sleep_for(std::chrono::microseconds(200));
    value *= value;
  }

  Verdict consume(Slot slot, ThreadId /*thread*/) override {
    fail_if(Stage::consume, results.size() == fail_at);
    results.push_back(slots.at(static_cast<std::size_t>(slot)));
    return ++consumed == stop_at ? Verdict::stop : Verdict::go_on;
  }

  [[nodiscard]] bool has_first(std::size_t wanted) const {
    std::vector<std::size_t> squares(wanted);
    for (std::size_t i = 0; i < wanted; ++i) squares[i] = i * i;
    return results == squares && !waited_too_soon;
  }
};

TEST_CASE("the pipeline keeps the order, up to a stop or a fault in any stage") {
  using Stage = Squares::Stage;
  for (const std::size_t threads : {1, 2, 5}) {
    const Capacity capacity{.threads = threads, .window = Squares::window};
    for (const std::size_t stop_at : {1, 333, 5000}) {
      Squares squares;
      squares.stop_at = stop_at;
      run_pipeline(squares, capacity);
      CHECK(squares.has_first(std::min(stop_at, squares.count)));
    }
    for (const Stage stage : {Stage::produce, Stage::work, Stage::consume}) {
      Squares squares;
      squares.failing = stage;
      CHECK_THROWS_WITH(run_pipeline(squares, capacity), "as planned");
      CHECK(squares.has_first(squares.fail_at));
    }
  }
}

}  // namespace
}  // namespace bsgrep::search::testing
