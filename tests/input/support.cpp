#include "support.hpp"

#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

namespace bsgrep::input::test {

Sandbox::Sandbox() : previous_(open({nullptr, "."}, O_PATH)), path_("/tmp/bsgrep-input-XXXXXX") {
  REQUIRE(::mkdtemp(path_.data()) != nullptr);
  REQUIRE(::chdir(path_.c_str()) == 0);
}

Sandbox::~Sandbox() {
  CHECK(::fchdir(previous_.number()) == 0);
  CHECK(std::system(("rm -rf " + path_).c_str()) == 0);
}

Limit::Limit(int resource, rlim_t value) : resource_(resource) {
  REQUIRE(::getrlimit(resource, &previous_) == 0);
  const rlimit lowered{value, previous_.rlim_max};
  REQUIRE(::setrlimit(resource, &lowered) == 0);
}

Limit::~Limit() { ::setrlimit(resource_, &previous_); }

Pipe::Pipe() {
  std::array<int, 2> ends{};
  REQUIRE(::pipe2(ends.data(), O_CLOEXEC) == 0);
  reading = Descriptor(ends[0]);
  writing = Descriptor(ends[1]);
}

void Pipe::write(std::string_view bytes) const {
  CHECK(::write(writing.number(), bytes.data(), bytes.size()) == std::ssize(bytes));
}

Entry Pipe::entry() const { return {.path = "/proc/self/fd/" + std::to_string(reading.number())}; }

void write_file(const std::string& path, std::string_view bytes) {
  for (auto end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
    ::mkdir(path.substr(0, end).c_str(), 0777);
  }
  const Descriptor file(::creat(path.c_str(), 0666));
  REQUIRE(::write(file.number(), bytes.data(), bytes.size()) == std::ssize(bytes));
}

std::string shell(const std::string& command) {
  std::FILE* const output = ::popen(command.c_str(), "r");
  REQUIRE(output != nullptr);
  std::string text;
  std::array<char, 4096> piece{};
  while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), output)) {
    text.append(piece.data(), size);
  }
  REQUIRE_MESSAGE(::pclose(output) == 0, command);
  return text;
}

std::vector<std::string> split(std::string_view text, char terminator) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    parts.emplace_back(text.substr(0, text.find(terminator)));
    text.remove_prefix(std::min(parts.back().size() + 1, text.size()));
  }
  return parts;
}

Reading read_all(Source& source, const Settings& settings) {
  Reading reading;
  std::vector<Block> blocks;
  try {
    while (auto block = source.next()) blocks.push_back(std::move(*block));
  } catch (const Error& error) {
    reading.fault = error.what();
  }
  CHECK(source.finished());
  CHECK(!source.next());
  for (const Block& block : blocks) {
    REQUIRE(!block.text.empty());
    REQUIRE(block.offset - blocks.front().offset == reading.text.size());
    REQUIRE((&block == &blocks.back() || block.text.back() == settings.terminator));
    reading.text += block.text;
  }
  return reading;
}

Reading read_all(const Entry& entry, const Settings& settings) {
  BufferPool pool;
  Source source(entry, settings, pool);
  return read_all(source, settings);
}

std::vector<std::string> walk(Operands operands, WalkSettings settings) {
  Walker walker(std::move(operands), std::move(settings));
  std::vector<std::string> steps;
  while (const std::optional<Entry> entry = walker.next()) {
    steps.push_back(entry->path);
    if (entry->kind == Entry::Kind::failure) steps.back() += ": " + entry->cause;
    if (entry->kind == Entry::Kind::loop) steps.back() += ": loop";
  }
  return steps;
}

}  // namespace bsgrep::input::test
