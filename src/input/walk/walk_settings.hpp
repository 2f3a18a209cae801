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

/// Which devices, FIFOs and sockets are read. Under Links::all, `named` means all, as in GNU grep.
enum class Devices : std::uint8_t { named, all, none };

/// One --include or --exclude, or one line of --exclude-from.
struct FileRule {
  enum class Effect : std::uint8_t { include, exclude };

  Effect effect;
  std::string glob;
};

struct WalkSettings {
  Directories directories = Directories::read;
  Links links = Links::named;
  Devices devices = Devices::named;
  std::vector<FileRule> file_rules;  ///< in the order given
  std::vector<std::string> excluded_directories;

  // These choose among what is found in directories, and never drop an operand.
  std::optional<std::size_t> max_depth;  ///< 1 is the files directly in an operand
  std::vector<const FileType*> types;
  std::vector<const FileType*> excluded_types;
  bool gitignore = false;
  /// For the characters and classes in globs.
  unicode::Locale locale = unicode::Locale::c();
};

/// With neither paths nor lists: the working directory if recursing, or else standard input.
struct Operands {
  std::vector<std::string> paths;  ///< "-" is standard input
  std::vector<std::string> lists;  ///< files of paths, in lines or ended by NULs; read as needed
};

}  // namespace bsgrep::input
