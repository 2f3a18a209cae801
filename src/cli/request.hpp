#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/invocation.hpp"
#include "cli/list.hpp"
#include "cli/options/completions.hpp"
#include "input/walk/walk_settings.hpp"
#include "output/settings.hpp"
#include "search/settings.hpp"
#include "syntax/options.hpp"

namespace bsgrep::cli {

/// Of several that are asked for, the one named last here is done.
enum class Action : std::uint8_t { search, explain, files, type_list, completions, help, version };

enum class When : std::uint8_t { never, on_terminal, always };

struct FileRules {
  input::FileRule::Effect effect;
  List globs;
};

/// What a command line asks for. An option whose effect depends on no other is written straight
/// into its folder's settings; settings.hpp works out the rest.
struct Request {
  Mode mode = Mode::bsgrep;
  Action action = Action::search;
  Shell shell = Shell::bash;

  std::vector<List> patterns;
  std::vector<std::string> also_wanted;
  std::vector<std::string> unwanted;
  std::string matcher;  ///< by its name under -X; empty if none was chosen
  bool whole_words = false;
  bool whole_lines = false;
  bool raw_bytes = false;

  std::optional<input::Directories> directories;
  std::vector<FileRules> file_rules;

  bool quiet = false;
  std::optional<output::Report> listing;   ///< -l or -L
  std::optional<output::Report> counting;  ///< -c or --count-matches
  std::optional<output::Report> format;    ///< --json or --vimgrep
  bool only_matching = false;
  std::optional<output::Names> names;
  std::optional<When> colour;

  std::optional<std::uint64_t> context;
  std::optional<std::uint64_t> before_context;
  std::optional<std::uint64_t> after_context;
  std::optional<std::string> group_separator = "--";

  std::uint64_t threads = 0;  ///< 0 is one for each core
  bool no_messages = false;
  /// What the last option had to say.
  std::string warning;

  syntax::Options syntax;
  input::Operands operands;
  input::WalkSettings walk;
  search::Settings search;
  output::Settings output;

  void ask_for(Action wanted) { action = std::max(action, wanted); }

  [[nodiscard]] bool has_operands() const {
    return !operands.paths.empty() || !operands.lists.empty();
  }

  [[nodiscard]] unicode::Encoding encoding() const { return syntax.locale.encoding(); }

  /// Whether marks, CR and accents are read as people mean them, with hints where that fails.
  [[nodiscard]] bool reads_as_text() const { return mode == Mode::bsgrep && !raw_bytes; }
};

}  // namespace bsgrep::cli
