// Approximate search against plain dynamic programming over every word of a small language.

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "match/compile.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"
#include "support/rounds.hpp"

namespace bsgrep::match {
namespace {

using Word = std::u32string;

struct Language {
  std::string pattern;
  std::vector<Word> words;
};

constexpr std::size_t longest_line = 9;
constexpr std::uint32_t most_errors = 3;
constexpr std::u32string_view letters = U"abcé ж";

Language then(const Language& first, const Language& second) {
  Language both{first.pattern + second.pattern};
  for (const Word& a : first.words) {
    for (const Word& b : second.words) both.words.push_back(a + b);
  }
  return both;
}

Language some_language(test::Dice& dice, std::size_t depth) {
  if (depth == 0) {
    const Word word{dice.pick(letters)};
    Language atom{unicode::encode_all(word), {word}};
    if (dice.one_in(8)) return {"[aé]", {U"a", U"é"}};
    if (!dice.one_in(12)) return atom;
    atom.pattern += '+';
    while (atom.words.size() < longest_line + most_errors) {
      atom.words.push_back(atom.words.back() + word);
    }
    return atom;
  }
  Language first = some_language(dice, depth - 1);
  const Language second = some_language(dice, dice.below(depth));
  if (!dice.one_in(4)) return then(first, second);
  first.pattern = '(' + first.pattern + '|' + second.pattern + ')';
  first.words.insert(first.words.end(), second.words.begin(), second.words.end());
  return first;
}

std::size_t edit_distance(const Word& a, const Word& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char32_t c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

/// Every stretch of a line that is near enough, the closest first, then the leftmost and longest.
std::vector<Match> near_stretches(const Word& line, const Language& language,
                                  const Settings& settings) {
  std::vector<Match> all;
  for (std::size_t begin = 0; begin <= line.size(); ++begin) {
    for (std::size_t end = line.size() + 1; end-- > begin;) {
      const bool is_whole = begin == 0 && end == line.size();
      const bool is_word =
          (begin == 0 || line[begin - 1] == ' ') && (end == line.size() || line[end] == ' ');
      if (settings.extent != Extent::anywhere &&
          !(settings.extent == Extent::word ? is_word : is_whole)) {
        continue;
      }
      std::size_t least = settings.errors + 1;
      for (const Word& word : language.words) {
        least = std::min(least, edit_distance(line.substr(begin, end - begin), word));
      }
      if (least <= settings.errors) {
        all.push_back({{begin, end}, {}, static_cast<std::uint32_t>(least)});
      }
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Match& a, const Match& b) { return a.distance < b.distance; });
  return all;
}

std::vector<Match> without_overlaps(const std::vector<Match>& stretches) {
  std::vector<Match> taken;
  for (const Match& next : stretches) {
    const auto overlaps = [&](const Match& other) {
      return other.begin < next.end && next.begin < other.end;
    };
    if (next.begin < next.end && std::none_of(taken.begin(), taken.end(), overlaps)) {
      taken.push_back(next);
    }
  }
  std::sort(taken.begin(), taken.end(),
            [](const Match& a, const Match& b) { return a.begin < b.begin; });
  return taken;
}

TEST_CASE("an approximate search finds the lines and the closest matches of dynamic programming") {
  for (std::size_t seed = 0; seed < test::rounds(150); ++seed) {
    test::Dice dice(seed);
    const Language language = some_language(dice, 1 + dice.below(4));
    if (language.words.size() > 200) continue;
    Settings settings{.extent = dice.pick(std::array{Extent::anywhere, Extent::anywhere,
                                                     Extent::word, Extent::line}),
                      .errors = static_cast<std::uint32_t>(1 + dice.below(most_errors))};
    const bool folds = dice.one_in(3);
    if (folds) settings.syntax.letter_case = syntax::Case::ignore;

    std::string block;
    test::Answer expected;
    std::vector<std::uint32_t> distances;
    for (int count = 0; count < 25; ++count) {
      Word line;
      for (std::size_t length = dice.below(longest_line + 1); length > 0; --length) {
        line += dice.pick(letters);
      }
      const auto offset = [&](std::size_t place) {
        return block.size() + unicode::encode_all(line.substr(0, place)).size();
      };
      const std::vector<Match> stretches = near_stretches(line, language, settings);
      if (!stretches.empty()) expected.line_ends.push_back(offset(line.size()));
      for (const Match& match : without_overlaps(stretches)) {
        expected.matches.push_back({offset(match.begin), offset(match.end)});
        distances.push_back(match.distance);
      }
      if (folds) std::replace(line.begin(), line.end(), U'ж', U'Ж');
      block += unicode::encode_all(line) + '\n';
    }

    INFO("seed ", seed, ": ", language.pattern, " with ", settings.errors, " errors on\n", block);
    for (const std::string_view switches : test::engine_switches()) {
      settings.optimisations = Optimisations::without(switches);
      REQUIRE(test::disagreement(language.pattern + '\n', settings, block, expected) == "");
    }
    const Compiled compiled = compile(language.pattern + '\n', settings);
    const std::unique_ptr<Matcher> matcher = compiled.pattern->matcher();
    matcher->start_matches(block, EmptyMatches::skipped);
    for (const std::uint32_t distance : distances)
      CHECK(matcher->next_match().value_or(Match{}).distance == distance);
  }
}

}  // namespace
}  // namespace bsgrep::match
