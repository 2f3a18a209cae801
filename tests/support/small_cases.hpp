#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace bsgrep::test {

using Strings = std::vector<std::string>;

/// The patterns with each number of atoms and operators, up to `largest`.
inline std::vector<Strings> patterns_by_size(const Strings& atoms, const Strings& repeats,
                                             std::size_t largest) {
  std::vector<Strings> all{{}, atoms};
  for (std::size_t size = 2; size <= largest; ++size) {
    Strings& made = all.emplace_back();
    for (const std::string& body : all[size - 1]) {
      for (const std::string& repeat : repeats) {
        made.push_back(('(' + body).append(")").append(repeat));
      }
    }
    for (std::size_t left = 1; left + 1 < size; ++left) {
      for (const std::string& a : all[left]) {
        for (const std::string& b : all[size - 1 - left]) {
          made.push_back(a + b);
          made.push_back(std::string("(").append(a).append("|").append(b).append(")"));
        }
      }
    }
  }
  return all;
}

inline std::string every_line(const Strings& letters, std::size_t longest) {
  Strings lines{""};
  for (std::size_t begin = 0; longest > 0; --longest) {
    const std::size_t end = lines.size();
    for (; begin < end; ++begin) {
      for (const std::string& letter : letters) lines.push_back(lines[begin] + letter);
    }
  }
  std::string block;
  for (const std::string& line : lines) block += line + '\n';
  return block;
}

}  // namespace bsgrep::test
