#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "input/walk/file_types.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::input {

enum class Directories : std::uint8_t { read, skip, recurse };

/// Which symbolic links are followed.
enum class Links : std::uint8_t { named, all };

/// Which devices, FIFOs and sockets are read.
enum class Devices : std::uint8_t {
  named,  ///< but all of them under Links::all, as in GNU grep
  named_only,
  all,
  none,
};

/// Whether names that start with a dot are passed over, unless a glob, rule or type asks for them.
enum class Hidden : std::uint8_t { searched, skipped };

/// One --include or --exclude, or one line of --exclude-from.
struct FileRule {
  enum class Effect : std::uint8_t { include, exclude };

  Effect effect;
  std::string glob;
};

/// One --type or --type-not. The name `all` stands for every type.
struct TypeChoice {
  FileRule::Effect effect;
  std::string name;
};

/// Which ignore files are obeyed in the way that ripgrep reads them.
struct IgnoreSettings {
  bool dot_files = false;    ///< .ignore and .rgignore
  bool git_files = false;    ///< .gitignore; the next three count only with it
  bool git_exclude = true;   ///< .git/info/exclude
  bool git_global = true;    ///< core.excludesFile
  bool require_git = true;   ///< git's rules hold only inside a repository
  bool parents = true;       ///< the files above an operand count too
  bool ignore_case = false;  ///< in the files that are found in folders
  bool warnings = true;      ///< of rules and files that cannot be read
  std::vector<std::string> extra_files;
};

struct Order {
  enum class Key : std::uint8_t { none, path, modified, accessed, created };

  Key key = Key::none;
  bool descending = false;
};

struct WalkSettings {
  Directories directories = Directories::read;
  Links links = Links::named;
  Devices devices = Devices::named;
  std::vector<FileRule> file_rules;  ///< in the order given
  std::vector<std::string> excluded_directories;

  // These choose among what is found in directories, and never drop an operand.
  std::optional<std::size_t> max_depth;  ///< 1 is the files directly in an operand
  std::optional<std::uint64_t> max_file_size;
  bool one_file_system = false;
  Hidden hidden = Hidden::searched;
  /// Lines of an ignore file with their sense reversed. They win over ignore files and types.
  std::vector<std::string> globs;
  std::vector<std::string> caseless_globs;  ///< these win over `globs`
  bool globs_ignore_case = false;
  TypeDefinitions type_definitions;
  std::vector<TypeChoice> type_choices;  ///< the last that matches a name decides
  IgnoreSettings ignore;
  bool gitignore = false;  ///< skip just what git itself would
  /// Whether archives are taken even where only other kinds of file are asked for.
  bool archives = false;

  Order order;
  /// Whether an operand such as `d//` loses its spare slashes in the paths found below it, and
  /// reports from a walk of the working folder lose their `./`.
  bool tidies_paths = true;
  /// Whether a link that dangles or loops is reported even if its name is not chosen.
  bool reports_all_links = false;
  /// For the characters and classes in GNU grep's globs.
  unicode::Locale locale = unicode::Locale::c();
  /// Whether globs match composed and decomposed spellings of a name alike.
  bool equivalent_names = false;
  bool hints = false;  ///< about ignore files that cannot be read as they were meant
  bool tells_of_skips = false;
  /// Threads that may read folders ahead of the caller. No result depends on it.
  std::size_t helpers = 0;

  /// Whether an option is given that has a meaning only for the files of a tree.
  [[nodiscard]] bool chooses_in_trees() const {
    return gitignore || max_depth || max_file_size || one_file_system || !globs.empty() ||
           !caseless_globs.empty() || !type_choices.empty() || !ignore.extra_files.empty();
  }

  static WalkSettings ripgrep_defaults() {
    return {.directories = Directories::recurse,
            .devices = Devices::named_only,
            .hidden = Hidden::skipped,
            .type_definitions = {.base = TypeDefinitions::Base::ripgrep},
            .ignore = {.dot_files = true, .git_files = true},
            .tidies_paths = false,
            .reports_all_links = true};
  }
};

/// With neither paths nor lists: the working directory if recursing, or else standard input.
struct Operands {
  std::vector<std::string> paths;  ///< "-" is standard input
  std::vector<std::string> lists;  ///< files of paths, in lines or ended by NULs; read as needed
};

}  // namespace bsgrep::input
