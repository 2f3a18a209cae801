#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bsgrep::test {

/// Seeded expressions over some atoms, with every operator.
class RandomExpressions {
 public:
  RandomExpressions(unsigned seed, std::vector<std::string> atoms)
      : random_(seed), atoms_(std::move(atoms)) {}

  std::string next(int depth = 4) {
    if (depth == 0) return one_of(atoms_);
    const std::string left = next(depth - 1);
    switch (below(10)) {
      case 0: return one_of(atoms_);
      case 1:
      case 2:
      case 3: return left + next(depth - 1);
      case 4:
      case 5: return '(' + left + '|' + next(depth - 1) + ')';
      case 6: return '(' + left + "&" + next(depth - 1) + ".*)";
      case 7: return "(~(" + left + "))";
      default:
        return '(' + left + ')' + one_of({"*", "*", "+", "?", "{2}", "{0,3}", "{2,}", "{0}"});
    }
  }

  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string one_of(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

 private:
  std::mt19937 random_;
  std::vector<std::string> atoms_;
};

/// Every word of up to `length` letters, the shorter first.
inline std::vector<std::string> all_words(std::string_view letters, std::size_t length) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < length; ++i) {
    for (const char letter : letters) words.push_back(words[i] + letter);
  }
  return words;
}

}  // namespace bsgrep::test
