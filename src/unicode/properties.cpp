#include "unicode/properties.hpp"

#include <string>

#include "unicode/properties_generated.hpp"

namespace bsgrep::unicode {
namespace {

std::string loosely(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == ' ' || c == '-' || c == '_') continue;
    key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  for (const std::string_view prefix : {"gc=", "generalcategory=", "sc=", "script="}) {
    if (key.starts_with(prefix)) return key.substr(prefix.size());
  }
  return key;
}

}  // namespace

std::optional<std::span<const CharRange>> find_property(std::string_view name) {
  const std::string key = loosely(name);
  for (const tables::Property& property : tables::properties) {
    if (key != property.name.data()) continue;
    return std::span(tables::property_ranges).subspan(property.first_range, property.range_count);
  }
  return std::nullopt;
}

}  // namespace bsgrep::unicode
