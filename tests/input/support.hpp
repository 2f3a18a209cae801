#pragma once

#include <doctest/doctest.h>
#include <sys/resource.h>

#include <string>
#include <string_view>
#include <vector>

#include "input/descriptor.hpp"
#include "input/source.hpp"
#include "input/walk/walker.hpp"

namespace bsgrep::input::test {

/// A fresh working directory for as long as it lives.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  Descriptor previous_;
  std::string path_;
};

/// Lowers a resource limit for as long as it lives.
class Limit {
 public:
  Limit(int resource, rlim_t value);
  Limit(const Limit&) = delete;
  Limit& operator=(const Limit&) = delete;
  ~Limit();

 private:
  int resource_;
  rlimit previous_{};
};

struct Pipe {
  Pipe();
  void write(std::string_view bytes) const;
  [[nodiscard]] Entry entry() const;

  Descriptor reading;
  Descriptor writing;
};

/// Makes the directories on the way too.
void write_file(const std::string& path, std::string_view bytes);

/// The standard output of a shell command, which must succeed.
std::string shell(const std::string& command);

std::vector<std::string> split(std::string_view text, char terminator);

struct Reading {
  std::string text;
  std::string fault;
};

/// Reads on to the end, and checks that the blocks follow each other and hold whole lines.
Reading read_all(Source& source, const Settings& settings);
Reading read_all(const Entry& entry, const Settings& settings);

/// Paths, with ": cause" or ": loop" after those that are reported.
std::vector<std::string> walk(Operands operands, WalkSettings settings);

}  // namespace bsgrep::input::test

template <>
struct doctest::StringMaker<std::vector<std::string>> {
  static String convert(const std::vector<std::string>& parts) {
    std::string text;
    for (const std::string& part : parts) text += '<' + part + '>';
    return text.c_str();
  }
};
