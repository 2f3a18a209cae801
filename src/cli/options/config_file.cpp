#include "cli/options/config_file.hpp"

#include "cli/invocation.hpp"
#include "cli/messages/notices.hpp"
#include "cli/text.hpp"
#include "input/source.hpp"

namespace bsgrep::cli {

std::vector<std::string> configured_words(Console& console) {
  const std::string path(environment("RIPGREP_CONFIG_PATH").value_or(""));
  if (path.empty()) return {};
  std::string text;
  try {
    text = input::read_whole(path == "-" ? "./-" : path, {});
  } catch (const input::Error& error) {
    console.say(concat({"failed to read the file specified in RIPGREP_CONFIG_PATH: ", path, ": ",
                        cause_in(Mode::ripgrep, error.what(), error.code())}));
  }
  std::vector<std::string> words;
  for (const std::string_view line : split(text, '\n')) {
    const std::string_view word = trimmed(line);
    if (!word.empty() && word[0] != '#') words.emplace_back(word);
  }
  return words;
}

}  // namespace bsgrep::cli
