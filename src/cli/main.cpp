#include <malloc.h>

#include <cstdlib>
#include <span>

#include "cli/program.hpp"
#include "cli/stack.hpp"

int main(int argc, char** argv) {
  using namespace bsgrep::cli;
  // Each change to the size of the heap is a system call, and giving pages back is the dearest.
  mallopt(M_TOP_PAD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  occupy_closed_descriptors();
  const std::span words(argv, argc);
  Program program(Invocation::of(words.empty() ? "" : words[0]));
  // All output has been written, and taking things apart piece by piece would only cost time.
  std::_Exit(on_usual_stack([&] { return program.run(words.subspan(words.empty() ? 0 : 1)); }));
}
