#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace bsgrep::input {

struct TypeDefinitions {
  enum class Base : std::uint8_t { bsgrep, ripgrep };

  /// One --type-add, with `NAME:GLOB` or `NAME:include:TYPE,TYPE`, or one --type-clear, with a
  /// name.
  struct Edit {
    enum class Kind : std::uint8_t { add, clear };

    Kind kind;
    std::string text;
  };

  Base base = Base::bsgrep;
  std::vector<Edit> edits;  ///< in the order given
};

/// The globs of each type, by its name.
using FileTypes = std::map<std::string, std::vector<std::string>, std::less<>>;

/// Throws std::invalid_argument for a malformed edit.
FileTypes define_types(const TypeDefinitions& definitions);

/// What --type-list prints. Throws as define_types does.
std::string list_types(const TypeDefinitions& definitions);

}  // namespace bsgrep::input
