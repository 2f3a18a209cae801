// Prints each match of a pattern in a text.

#include <bsgrep/regex.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: consumer PATTERN TEXT\n";
    return 2;
  }
  try {
    const bsgrep::Regex regex(argv[1]);
    for (const bsgrep::Span span : regex.find_all(argv[2])) std::cout << span.in(argv[2]) << '\n';
  } catch (const bsgrep::PatternError& error) {
    std::cerr << "at byte " << error.place().begin << ": " << error.what() << '\n';
    return 2;
  }
}
