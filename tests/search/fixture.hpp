#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "input/walk/walker.hpp"
#include "match/compile.hpp"
#include "search/search.hpp"

namespace bsgrep::search::testing {

/// An empty working directory, for as long as it lives.
class Sandbox {
 public:
  Sandbox() {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
    std::filesystem::current_path(path_);
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::current_path(home_, ignored);
    std::filesystem::remove_all(path_, ignored);
  }

 private:
  std::filesystem::path home_ = std::filesystem::current_path();
  std::string path_ = std::filesystem::temp_directory_path() / "bsgrep-search-XXXXXX";
};

inline void save(const std::string& path, std::string_view content) {
  std::ofstream(path, std::ios::binary) << content;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

inline Outcome run(const std::string& pattern, const std::vector<std::string>& paths,
                   const Settings& settings, Sink& sink, Reporter& reporter) {
  match::Settings matching;
  matching.lines.terminator = settings.input.terminator;
  const match::Compiled compiled = match::compile(pattern + '\n', matching);
  input::Walker walker({.paths = paths}, {});
  Progress progress;
  return search(*compiled.pattern, walker, settings, sink, reporter, progress);
}

}  // namespace bsgrep::search::testing
