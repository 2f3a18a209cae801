// Every engine against the oracle. BSGREP_TEST_ROUNDS multiplies the random tests.

#include <doctest/doctest.h>

#include <array>
#include <string>
#include <vector>

#include "simd/instruction_set.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"
#include "support/guarded_text.hpp"
#include "support/rounds.hpp"
#include "support/small_cases.hpp"

namespace bsgrep::match {
namespace {

using test::Dice;
using test::GuardedText;
using test::rounds;
using Strings = std::vector<std::string>;

void check_every_engine(const std::string& patterns, Settings settings, const std::string& block,
                        Dice& dice) {
  const test::Answer expected = test::expected_answer(patterns, settings, block);
  GuardedText memory;
  for (const std::string_view switches : test::engine_switches()) {
    settings.optimisations = Optimisations::without(switches);
    settings.instruction_set = dice.pick(simd::supported_instruction_sets());
    settings.sizes = dice.one_in(3) ? Sizes{}
                                    : Sizes{.slice = 1 + dice.below(2000),
                                            .tile = 1 + dice.below(dice.one_in(2) ? 16 : 700),
                                            .longest_tile = dice.below(dice.one_in(2) ? 40 : 2000),
                                            .cache = std::size_t{8000} << dice.below(8)};
    const auto guard = dice.one_in(4) ? GuardedText::Guard::before : GuardedText::Guard::after;
    const std::string difference =
        test::disagreement(patterns, settings, memory.hold(block, guard), expected);
    INFO("patterns: ", patterns, "without: ", std::string(switches), ", extent ",
         static_cast<int>(settings.extent), ", on ",
         std::string(simd::name_of(settings.instruction_set)), ", text:\n", block);
    REQUIRE(difference == "");
  }
}

TEST_CASE("every small pattern on every small text") {
  Dice dice(1);
  const std::string block = test::every_line({"a", "é", " "}, 4);
  for (const Strings& patterns :
       test::patterns_by_size({"a", "é", ".", "^", "$", "\\b"}, {"*", "+", "?", "{2}"}, 4)) {
    for (const std::string& pattern : patterns) check_every_engine(pattern + '\n', {}, block, dice);
  }
}

/// Random patterns and texts over a few letters, so that matches and near misses are common.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : dice_(seed) {
    const Strings all{"a", "b", "c", "A", "s", "S", "i", "k", "_",  "0",  " ", " ",
                      "-", "é", "É", "ſ", "ı", "ж", "Ж", "т", "語", "誤", "😀", "\t"};
    const std::size_t variety = dice_.one_in(2) ? 13 : all.size();
    for (std::size_t count = 2 + dice_.below(6); count > 0; --count) {
      letters_.push_back(all[dice_.below(variety)]);
    }
    if (dice_.one_in(5)) settings_.syntax.locale = unicode::Locale::c();
    if (dice_.one_in(3)) settings_.syntax.letter_case = syntax::Case::ignore;
    if (dice_.one_in(2)) settings_.lines.final_cr = FinalCr::line_ending;
    if (dice_.one_in(8)) settings_.lines = {.terminator = '\0'};
    if (dice_.one_in(6)) settings_.syntax.set_operators = syntax::SetOperators::on;
    settings_.extent = dice_.pick(std::array{Extent::anywhere, Extent::anywhere, Extent::anywhere,
                                             Extent::word, Extent::line});
  }

  std::string word(std::size_t length) {
    std::string text;
    for (; length > 0; --length) text += dice_.pick(letters_);
    return text;
  }

  std::string pattern(std::size_t depth) {
    if (depth == 0) return atom();
    std::string first = pattern(depth - 1);
    const bool has_sets = settings_.syntax.set_operators == syntax::SetOperators::on;
    switch (dice_.below(has_sets ? 9 : 7)) {
      case 0: return first;
      case 1: return '(' + first + '|' + pattern(depth - 1) + ')';
      case 2: return '(' + first + ')' + repeat();
      case 7: return '(' + first + '&' + pattern(depth - 1) + ')';
      case 8: return "(~(" + first + "))";
      default: return first + pattern(dice_.below(depth));
    }
  }

  /// Lines of letters, `pieces` and, in some texts, what no clean file holds.
  std::string text(const Strings& pieces = {}) {
    const Strings noise{"\r",           "\n",   "\x80", "\xC3", "\xE8\xAA",          "\xE0\x80\x80",
                        "\xF0\x9F\x98", "\xFF", "x",    "ф",    std::string(1, '\0')};
    const bool is_noisy = dice_.one_in(2);
    const std::string ending =
        std::string(dice_.one_in(4) ? "\r" : "") + settings_.lines.terminator;
    const std::size_t longest = settings_.syntax.set_operators == syntax::SetOperators::on
                                    ? 12
                                    : dice_.pick(std::array{4, 12, 40, 150});
    std::string block;
    for (const std::size_t size = dice_.below(1500); block.size() < size;) {
      for (std::size_t length = dice_.below(longest); length > 0; --length) {
        if (is_noisy && dice_.one_in(12)) block += dice_.pick(noise);
        block += pieces.empty() || dice_.one_in(2) ? word(1) : dice_.pick(pieces);
      }
      block += ending;
    }
    return block + word(dice_.below(3));
  }

  void check(const std::string& patterns, const std::string& block) {
    if (test::suits_oracle(patterns, settings_)) {
      check_every_engine(patterns, settings_, block, dice_);
    }
  }
  Dice& dice() { return dice_; }

 private:
  std::string atom() {
    const Strings classes{".",     "\\w",         "\\W",  "\\s",  "\\S",
                          "[a-c]", "[[:upper:]]", "[^a]", "[^ ]", "[aé]"};
    const Strings assertions{"^", "$", "\\b", "\\B", "\\<", "\\>", "()"};
    switch (dice_.below(12)) {
      case 0: return dice_.pick(assertions);
      case 1: return dice_.pick(classes);
      case 2: return dice_.pick(classes) + repeat();
      case 3: return "[" + word(1) + "é]";
      case 4: return word(1) + repeat();
      case 5: return dice_.one_in(8) ? dice_.pick(Strings{"\x80", "\xC3", "\r"}) : word(3);
      default: return word(1 + dice_.below(2));
    }
  }

  std::string repeat() {
    if (dice_.one_in(12) && settings_.syntax.set_operators == syntax::SetOperators::off) {
      return dice_.pick(Strings{"{7}", "{0,20}", "{9,}", "{33}", "{2,70}"});
    }
    return dice_.pick(Strings{"*", "+", "?", "{2}", "{0}", "{1,3}", "{2,}", "{0,2}", "{3,4}"});
  }

  Dice dice_;
  Strings letters_;
  Settings settings_;
};

TEST_CASE("random patterns") {
  for (std::size_t seed = 0; seed < rounds(600); ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    const std::string pattern = random.pattern(random.dice().below(5));
    random.check(pattern + '\n', random.text());
  }
}

TEST_CASE("random lists of strings, alone and beside a pattern") {
  for (std::size_t seed = 0; seed < rounds(150); ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    Dice& dice = random.dice();
    const std::size_t shortest = 1 + dice.below(dice.one_in(2) ? 6 : 40);
    Strings words(1 + dice.below(dice.pick(std::array{4, 32, 80})));
    std::string patterns = dice.one_in(4) ? random.pattern(2) + '\n' : "";
    std::string stem;
    for (std::string& word : words) {
      if (!dice.one_in(3)) stem.clear();
      word = stem + random.word(shortest + dice.below(12));
      if (stem.empty()) stem = word;
      patterns += word + '\n';
    }
    random.check(patterns, random.text(words));
  }
}

TEST_CASE("random lists of expressions, with keywords and without") {
  for (std::size_t seed = 0; seed < rounds(24); ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    Dice& dice = random.dice();
    const Strings fronts{"", "\\b", "^", "(^| )", "[^a]?", random.pattern(1)};
    const Strings backs{"", "\\>", "$", ".", "s?", random.pattern(1)};
    const bool all_have_keywords = dice.one_in(2);
    Strings words(dice.one_in(3) ? 260 : 9 + dice.below(60));
    std::string patterns;
    for (std::string& word : words) {
      word = random.word(all_have_keywords || !dice.one_in(20) ? 4 + dice.below(8) : 3);
      patterns += dice.pick(fronts) + word + dice.pick(backs) + "()\n";
    }
    random.check(patterns, random.text(words));
  }
}

}  // namespace
}  // namespace bsgrep::match
