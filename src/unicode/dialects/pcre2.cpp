#include "unicode/dialects/pcre2.hpp"

#include <string>

#include "unicode/tables/pcre2_generated.hpp"

namespace bsgrep::unicode::pcre2 {
namespace {

namespace data = tables::pcre2;
using tables::find_set;

std::optional<CharSet> find_extended_script(std::string_view name) {
  std::optional<CharSet> wider = find_set(data::script_extensions, name);
  return wider ? wider : find_set(data::scripts, name);
}

}  // namespace

std::string_view unicode_version() { return data::unicode_version; }

std::optional<CharSet> find_property(std::string_view name) {
  const std::string key = tables::loosely(name);
  const std::size_t sign = key.find_first_of(":=");
  if (sign == std::string::npos) {
    if (auto category = find_set(data::categories, key)) return category;
    if (auto script = find_extended_script(key)) return script;
    return find_set(data::binary, key);
  }
  const std::string property = key.substr(0, sign);
  const std::string value = key.substr(sign + 1);
  if (property == "sc" || property == "script") return find_set(data::scripts, value);
  if (property == "scx" || property == "scriptextensions") return find_extended_script(value);
  return std::nullopt;
}

std::optional<CharSet> find_class(std::string_view name) { return find_set(data::classes, name); }

const CharSet& word_characters() {
  static const CharSet words = find_class("word").value();
  return words;
}

Char fold(Char c) { return tables::fold(c, data::folds); }

CharSet with_case_variants(const CharSet& set) {
  return tables::with_case_variants(set, data::folds);
}

}  // namespace bsgrep::unicode::pcre2
