#include "input/walk/file_types.hpp"

#include <algorithm>
#include <stdexcept>

#include "input/walk/type_tables.hpp"
#include "unicode/classes.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::input {
namespace {

std::vector<std::string> fields_of(std::string_view text, char separator) {
  std::vector<std::string> fields;
  for (std::size_t begin = 0; begin <= text.size(); begin += fields.back().size() + 1) {
    fields.emplace_back(text.substr(begin, text.find(separator, begin) - begin));
  }
  return fields;
}

void define_all(FileTypes& types, std::string_view table) {
  table.remove_suffix(1);
  for (const std::string& line : fields_of(table, '\n')) {
    const std::size_t space = line.find(' ');
    types[line.substr(0, space)] = fields_of(std::string_view(line).substr(space + 1), ' ');
  }
}

bool is_type_name(std::string_view name) {
  if (name.empty() || name == "all") return false;
  while (!name.empty()) {
    const unicode::Decoded first = unicode::decode_first(name);
    if (!unicode::is_alphanumeric(first.value)) return false;
    name.remove_prefix(first.length);
  }
  return true;
}

void add_type(FileTypes& types, std::string_view definition) {
  const auto require = [](bool condition) {
    if (condition) return;
    throw std::invalid_argument("invalid definition (format is type:glob, e.g., html:*.html)");
  };
  const std::vector<std::string> fields = fields_of(definition, ':');
  require(fields.size() == 2 || (fields.size() == 3 && fields[1] == "include"));
  require(is_type_name(fields.front()) && !fields.back().empty());

  std::vector<std::string> added;
  if (fields.size() == 2) {
    added.push_back(fields.back());
  } else {
    for (const std::string& name : fields_of(fields.back(), ',')) {
      const auto included = types.find(name);
      require(included != types.end());
      added.insert(added.end(), included->second.begin(), included->second.end());
    }
  }
  std::vector<std::string>& globs = types[fields.front()];
  globs.insert(globs.end(), added.begin(), added.end());
  std::sort(globs.begin(), globs.end());
}

}  // namespace

FileTypes define_types(const TypeDefinitions& definitions) {
  FileTypes types;
  define_all(types, ripgrep_types);
  if (definitions.base == TypeDefinitions::Base::bsgrep) define_all(types, bsgrep_types);
  for (const auto& [kind, text] : definitions.edits) {
    if (kind == TypeDefinitions::Edit::Kind::add) {
      add_type(types, text);
    } else {
      types.erase(text);
    }
  }
  return types;
}

std::string list_types(const TypeDefinitions& definitions) {
  std::string list;
  for (const auto& [name, globs] : define_types(definitions)) {
    list += name;
    for (const std::string& glob : globs) list += (&glob == globs.data() ? ": " : ", ") + glob;
    list += '\n';
  }
  return list;
}

}  // namespace bsgrep::input
