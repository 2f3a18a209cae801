#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/help/completions.hpp"
#include "cli/invocation.hpp"
#include "cli/patterns/list.hpp"
#include "input/walk/walk_settings.hpp"
#include "match/settings.hpp"
#include "output/settings.hpp"
#include "search/settings.hpp"
#include "syntax/options.hpp"

namespace bsgrep::cli {

/// Of several that are asked for, the one named last here is done.
enum class Action : std::uint8_t {
  search,
  explain,
  files,
  type_list,
  index_info,
  index_drop,
  man_page,
  completions,
  pcre2_version,
  help,
  short_version,
  version,
};

/// ripgrep's choice of a syntax: its own, PCRE2's, or the second where the first refuses a pattern.
enum class Engine : std::uint8_t { usual, perl, either };

/// What --and and --not speak of.
enum class Scope : std::uint8_t { line, file };

/// What becomes of the replacements, other than being printed in their lines.
enum class Rewrite : std::uint8_t { none, diff, write };

enum class Indexing : std::uint8_t { none, checked, trusted };

enum class When : std::uint8_t { never, on_terminal, always };

enum class Buffering : std::uint8_t { by_destination, lines, blocks };

struct FileRules {
  input::FileRule::Effect effect;
  List globs;
};

/// What a command line asks for. An option whose effect depends on no other is written straight
/// into its folder's settings; cli/settings works out the rest. An empty optional leaves the choice
/// to the mode and the surroundings.
struct Request {
  /// With the mode's defaults.
  explicit Request(Mode chosen);

  Mode mode;
  Action action = Action::search;
  Shell shell = Shell::bash;

  std::vector<List> patterns;
  std::vector<std::string> also_wanted;
  std::vector<std::string> unwanted;
  Scope scope = Scope::line;
  std::string matcher;  ///< by its name under -X; empty if none was chosen
  Engine engine = Engine::usual;
  match::Extent extent = match::Extent::anywhere;
  bool multiline = false;
  std::optional<std::uint32_t> errors;  ///< of --fuzzy

  bool raw_bytes = false;
  std::optional<bool> crlf;
  std::optional<search::BinaryFiles> binary_files;
  std::optional<bool> maps_files;
  std::vector<std::string> preprocessor_globs;

  std::optional<input::Directories> directories;
  std::vector<FileRules> file_rules;
  std::optional<Indexing> indexing;
  bool obeys_extra_ignore_files = true;
  int restrictions_lifted = 0;  ///< how often ripgrep's -u was given
  /// Whether the working directory is searched because there is no operand, as ripgrep does it.
  bool implied_directory = false;

  bool quiet = false;
  std::optional<output::Report> listing;   ///< -l or -L
  std::optional<output::Report> counting;  ///< -c or --count-matches
  bool json = false;
  bool vimgrep = false;
  bool only_matching = false;
  bool which = false;
  std::optional<std::string> replacement;
  Rewrite rewrite = Rewrite::none;

  std::optional<output::Names> names;
  std::optional<bool> heading;
  std::optional<bool> line_numbers;
  std::optional<bool> columns;
  bool preview_long_lines = false;
  std::optional<When> colour;
  std::vector<std::string> colour_specs;
  std::string hyperlink_format;
  std::string hostname_command;
  Buffering buffering = Buffering::by_destination;

  std::optional<std::uint64_t> context;
  std::optional<std::uint64_t> before_context;
  std::optional<std::uint64_t> after_context;
  std::optional<std::string> group_separator = "--";

  std::uint64_t threads = 0;  ///< 0 is one for each core
  bool no_messages = false;
  bool debug = false;
  /// What the last option had to say.
  std::string warning;

  syntax::Options syntax;
  input::Operands operands;
  input::WalkSettings walk;
  search::Settings search;
  output::Settings output;

  void ask_for(Action wanted);
  /// To ripgrep, the last option that says what to do or to print cancels the earlier ones. GNU
  /// grep ranks them instead, so in its modes this does nothing.
  void make_way();

  [[nodiscard]] bool as_ripgrep() const { return mode == Mode::ripgrep; }
  [[nodiscard]] bool needs_pattern() const { return action <= Action::explain; }
  [[nodiscard]] bool has_operands() const {
    return !operands.paths.empty() || !operands.lists.empty();
  }
  [[nodiscard]] bool names_standard_input() const;
  [[nodiscard]] bool reads_patterns_from_input() const;
  [[nodiscard]] unicode::Encoding encoding() const { return syntax.locale.encoding(); }

  /// Whether marks, CR and accents are read as people mean them, with hints where that fails.
  [[nodiscard]] bool reads_as_text() const { return mode == Mode::bsgrep && !raw_bytes; }
};

}  // namespace bsgrep::cli
