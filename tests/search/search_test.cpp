#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "search/transcript.hpp"

namespace bsgrep::search::testing {
namespace {

using namespace std::string_literals;

struct Case {
  const char* name;
  std::string input;
  Settings settings;
  std::string expected;
  Detail detail = Detail::lines;
  std::string pattern = "k";
};

/// Each case gives the same transcript read and mapped, alone and on threads, in any slices.
void check(const std::vector<Case>& cases) {
  const Sandbox sandbox;
  for (const Case& c : cases) {
    INFO(std::string(c.name));
    save("f", c.input);
    for (const std::size_t slice_size : {3, 1000, 32768}) {
      Settings settings = c.settings;
      settings.slice_size = slice_size;
      settings.threads = slice_size == 1000 ? 3 : 1;
      settings.input.block_size = (slice_size == 32768 ? 4 : 1) * input::gnu_window;
      if (slice_size == 1000) settings.input.map_threshold = 1;
      Transcript transcript;
      transcript.wanted.detail = c.detail;
      CHECK(transcript.of(c.pattern, {"f"}, settings) == c.expected);
    }
  }
}

/// Lines that do not match, of `size` bytes in all.
std::string filler(std::size_t size) {
  return repeated(std::string(99, 'x') + '\n', size / 100 - 1) + std::string(99 + size % 100, 'x') +
         '\n';
}

TEST_CASE("limits and context are GNU grep's") {
  check({
      {"context after the limit",
       "k\nk\nk\nk\n",
       {.max_count = 1, .after_context = 1},
       "/ 1:k 2-k =1"},
      {"an inverted limit", "a\nk\nb\nc\n", {.invert = true, .max_count = 2}, "/ 1:a / 3:b =2"},
      {"groups that touch",
       "k\na\nb\nk",
       {.before_context = 1, .after_context = 1},
       "/ 1:k 2-a 3-b 4:k =2"},
      {"endless context",
       "a\nk\nb\n",
       {.before_context = unlimited, .after_context = unlimited},
       "/ 1-a 2:k 3-b =1"},
      {"a limit of none", "k\n", {.max_count = 0}, "=0"},
      {"an empty file", "", {.invert = true}, "=0"},
      {"a count has no context", "k\na\nk\n", {.after_context = 1}, "=2", Detail::count},
      {"one line shows presence", "k\nk\n", {}, "=1", Detail::presence},
  });
}

TEST_CASE("a NUL makes a file binary from its window on") {
  const Settings skip{.binary_files = BinaryFiles::without_match};
  const std::string late = "k\n" + filler(input::gnu_window - 4) + "k\nk\n\0"s;
  const std::string long_line(100'000, 'x');
  check({
      {"early", "k\n\0"s, {}, "=1 !binary"},
      {"with no match", "a\n\0"s, {}, "=0"},
      {"last in the first window",
       "k\n" + filler(input::gnu_window - 3) + "\0\n"s,
       {},
       "=1 !binary"},
      {"first in the second", "k\n" + filler(input::gnu_window - 2) + "\0\n"s, {}, "/ 1:k =1"},
      {"late", late, {}, "/ 1:k / 985:k =3 !binary"},
      {"past the limit", late, {.max_count = 2}, "/ 1:k / 985:k =2"},
      {"a match far behind it", "\0\n"s + filler(500'000) + "k\n", {}, "=1 !binary"},
      {"as text", "k\0k\n"s, {.binary_files = BinaryFiles::text}, "/ 1:k\0k =1"s},
      {"as the terminator", "a\0k\nb\0"s, {.input = {.terminator = '\0'}}, "/ 2:k\nb =1"},
      {"it ends lines", "k\0k\0\0x\n"s, {}, "=2", Detail::count, "^k$"},
      {"it ends empty lines", "k\0k\0\0x\n"s, {.invert = true}, "=2", Detail::count},
      {"it ends long lines",
       long_line + "k\0"s + long_line + "\0k"s,
       {},
       "=2",
       Detail::count,
       "k$"},
      {"skipped", "k\n\0"s, skip, "=0"},
      {"skipped late", late, skip, "/ 1:k / 985:k =0"},
      {"skipped in a count", late, skip, "=0", Detail::count},
      {"listed before it is met", late, skip, "=1", Detail::presence},
  });
}

TEST_CASE("lines that are not UTF-8 are withheld only by GNU grep's rule") {
  const unicode::Locale utf8 = unicode::Locale::utf8();
  const std::string text = "k\nk\xff\nx\nk\ny\xff\nz\nw\nk";
  check({
      {"shown", "k\xff\n", {}, "/ 1:k\xff =1"},
      {"withheld", text, {.text_locale = utf8}, "/ 1:k / 4:k / 8:k =4 !binary"},
      {"ending context",
       text,
       {.after_context = 2, .text_locale = utf8},
       "/ 1:k / 4:k / 8:k =4 !binary"},
      {"within context",
       text,
       {.before_context = 2, .text_locale = utf8},
       "/ 1:k 3-x 4:k / 6-z 7-w 8:k =4 !binary"},
      {"first of all",
       "k\xff\nk\n",
       {.before_context = 1, .after_context = 1, .text_locale = utf8},
       "/ 2:k =2 !binary"},
      {"inverted",
       "a\n\xff\nb\n\xff\nc",
       {.invert = true, .text_locale = utf8},
       "/ 1:a 3:b / 5:c =5 !binary"},
      {"not selected", "k\n\xff\n", {.text_locale = utf8}, "/ 1:k =1"},
      {"outside the matches", "k\xff\n", {.text_locale = utf8}, "/ 1:k\xff =1", Detail::matches},
  });
}

TEST_CASE("an odd input gets one hint") {
  const Settings hints{.input = {.hints = true}, .utf8_hint = Utf8Hint::always};
  const Settings sparing{.input = {.hints = true}, .utf8_hint = Utf8Hint::if_nothing_found};
  check({
      {"Latin-1", "caf\xe9\n", hints, "=0 !odd"},
      {"Latin-1 after UTF-8", repeated("é\n", 50'000) + "\xe9\n", hints, "=0 !odd", Detail::count},
      {"Latin-1 and no match", "caf\xe9\n", sparing, "=0 !odd"},
      {"Latin-1 and a match", "caf\xe9\nk\n", sparing, "/ 2:k =1"},
      {"UTF-8", "café\n", hints, "=0"},
      {"binary", "\xe9\n\1\2\0\0\0\3"s, hints, "=0", Detail::count},
      {"UTF-16", repeated("a\0b\0\n\0"s, 20), hints, "=0 !odd"},
      {"CR", repeated("one\rtwo\r", 20), hints, "=0 !odd"},
  });
}

/// The transcript of a search for `k+`, worked out line by line.
std::string model(std::string_view text, const Settings& settings, const Needs& needs) {
  std::vector<std::string_view> lines;
  for (std::size_t at = 0; at < text.size(); at += lines.back().size() + 1) {
    lines.push_back(text.substr(at, text.find('\n', at) - at));
  }
  std::string roles(lines.size(), ' ');
  std::uint64_t selected = 0;
  std::uint64_t matches = 0;
  for (std::size_t i = 0; i < lines.size() && selected < settings.max_count; ++i) {
    if ((lines[i].find('k') != std::string_view::npos) == settings.invert) continue;
    ++selected;
    const std::size_t end = std::min(lines.size(), i + settings.after_context + 1);
    for (std::size_t j = i - std::min(i, settings.before_context); j < end; ++j) {
      if (roles[j] == ' ') roles[j] = '-';
    }
    roles[i] = ':';
  }

  std::string shown;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (roles[i] == ' ') continue;
    if (i == 0 || roles[i - 1] == ' ') shown += "/ ";
    const std::string line = std::string(lines[i]) + '@';
    shown +=
        std::to_string(i + 1) + roles[i] + line + std::to_string(lines[i].data() - text.data());
    const bool has_spans = (roles[i] == ':') != settings.invert;
    for (std::size_t at = line.find('k'); has_spans && at != std::string::npos;) {
      const std::size_t end = line.find_first_not_of('k', at);
      shown += '<' + std::to_string(at) + ',' + std::to_string(end);
      if (roles[i] == ':') ++matches;
      at = line.find('k', end);
    }
    shown += ' ';
  }
  return (needs.lines() ? shown : "") + '=' + std::to_string(selected) + '+' +
         std::to_string(matches);
}

TEST_CASE("no result depends on blocks, slices, budgets or threads") {
  const Sandbox sandbox;
  std::mt19937 random(1);
  const auto pick = [&](std::initializer_list<std::uint64_t> values) {
    return values.begin()[random() % values.size()];
  };
  for (int round = 0; round < 1000; ++round) {
    Settings settings{.invert = random() % 3 == 0,
                      .max_count = pick({unlimited, unlimited, 1, 2, 9}),
                      .before_context = pick({0, 0, 1, 3, 40}),
                      .after_context = pick({0, 0, 1, 3, 40}),
                      .threads = pick({1, 2, 5}),
                      .slice_size = pick({1, 4, 30, 4096}),
                      .backlog_bytes = pick({0, 4000, 1 << 20})};
    settings.input.block_size = pick({1, 7, 50, 4096});
    settings.input.map_threshold = pick({1, 1 << 20});
    Transcript transcript;
    transcript.with_offsets = transcript.wanted.match_spans = transcript.wanted.match_count = true;
    if (random() % 4 == 0) transcript.wanted.detail = Detail::count;

    std::vector<std::string> paths;
    std::string expected;
    for (std::size_t files = pick({1, 1, 2, 12}); files > 0; --files) {
      const std::string letters =
          "k" + std::string(pick({1, 30}), 'a') + std::string(pick({1, 20}), '\n');
      std::string text(random() % 400, ' ');
      std::generate(text.begin(), text.end(), [&] { return letters[random() % letters.size()]; });
      save(paths.emplace_back(std::to_string(round) + '.' + std::to_string(files)), text);
      expected += model(text, settings, transcript.wanted) + (files > 1 ? " " : "");
    }
    CAPTURE(round);
    REQUIRE(transcript.of("k+", paths, settings) == expected);
  }
}

}  // namespace
}  // namespace bsgrep::search::testing
