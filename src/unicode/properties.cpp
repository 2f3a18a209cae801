#include "unicode/properties.hpp"

#include <set>
#include <string>

#include "unicode/tables/properties_generated.hpp"

namespace bsgrep::unicode {

std::optional<CharSet> find_category_or_script(std::string_view name) {
  const std::string key = tables::loosely(name);
  std::size_t start = 0;
  for (const std::string_view prefix : {"gc=", "generalcategory=", "sc=", "script="}) {
    if (key.starts_with(prefix)) start = prefix.size();
  }
  return tables::find_set(tables::categories_and_scripts, key.substr(start));
}

std::optional<std::span<const CharRange>> find_property(std::string_view name) {
  thread_local std::set<CharSet> kept;
  const std::optional<CharSet> found = find_category_or_script(name);
  if (!found) return std::nullopt;
  return kept.insert(*found).first->ranges();
}

}  // namespace bsgrep::unicode
