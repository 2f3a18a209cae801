// Counts the lines, words and bytes of standard input.
//
//   bsfa generate --namespace wc wc.lex > wc_lexer.hpp
//   c++ -std=c++17 -O2 wc.cpp -o wc

#include <cstddef>
#include <iostream>
#include <iterator>
#include <string>

#include "wc_lexer.hpp"

int main() {
  std::ios::sync_with_stdio(false);
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});

  std::size_t lines = 0;
  std::size_t words = 0;
  wc::Scanner scanner(text);
  while (const auto token = scanner.next()) {
    switch (token->kind) {
      case wc::kind("LINE"): ++lines; break;
      case wc::kind("WORD"): ++words; break;
    }
  }
  std::cout << lines << ' ' << words << ' ' << text.size() << '\n';
}
