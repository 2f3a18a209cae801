#include <cstdlib>
#include <span>

#include "cli/program.hpp"

int main(int argc, char** argv) {
  using namespace bsgrep::cli;
  occupy_closed_descriptors();
  const std::span words(argv, argc);
  Program program(Invocation::of(words.empty() ? "" : words[0]));
  // Unlike returning, this does not take the compiled pattern apart piece by piece.
  std::exit(program.run(words.subspan(words.empty() ? 0 : 1)));
}
