#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace bsgrep::test {

/// Three canonically equivalent texts.
struct Forms {
  std::u32string source;
  std::u32string composed;
  std::u32string decomposed;
};

/// The rows of Unicode's NormalizationTest.txt.
inline const std::vector<Forms>& normalisation_data() {
  static const std::vector<Forms> rows = [] {
    std::vector<Forms> read;
    std::ifstream file(BSGREP_NORMALISATION_DATA);
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with('#') || line.starts_with('@')) continue;
      std::istringstream fields(line);
      Forms& forms = read.emplace_back();
      for (std::u32string* text : {&forms.source, &forms.composed, &forms.decomposed}) {
        for (unsigned code = 0; fields >> std::hex >> code;) text->push_back(code);
        fields.clear();
        fields.ignore();
      }
    }
    if (read.size() < 19'000) throw std::runtime_error("cannot read " BSGREP_NORMALISATION_DATA);
    return read;
  }();
  return rows;
}

}  // namespace bsgrep::test
