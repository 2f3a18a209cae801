#include "unicode/dialects/ripgrep.hpp"

#include <string>

#include "unicode/tables/plane_bits.hpp"
#include "unicode/tables/ripgrep_generated.hpp"

namespace bsgrep::unicode::ripgrep {
namespace {

namespace data = tables::ripgrep;
using tables::find_set;

constexpr PlaneBits word_bits = PlaneBits::of(data::word);

std::string key_of(std::string_view name) {
  const bool has_prefix = tables::loosely(name.substr(0, 2)) == "is";
  std::string key = tables::loosely(name.substr(has_prefix ? 2 : 0));
  std::erase_if(key, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; });
  // That is the property ISO_Comment, not the category C.
  return has_prefix && key == "c" ? "isc" : key;
}

}  // namespace

std::optional<CharSet> find_property(std::string_view name) {
  const std::string key = key_of(name);
  if (auto category = find_set(data::categories, key)) return category;
  if (auto script = find_set(data::scripts, key)) return script;
  return find_set(data::binary, key);
}

std::optional<CharSet> find_property(std::string_view name, std::string_view value) {
  const std::string property = key_of(name);
  const std::string key = key_of(value);
  if (property == "gc" || property == "generalcategory") return find_set(data::categories, key);
  if (property == "sc" || property == "script") return find_set(data::scripts, key);
  if (property == "scx" || property == "scriptextensions") {
    std::optional<CharSet> wider = find_set(data::script_extensions, key);
    return wider ? wider : find_set(data::scripts, key);
  }
  if (property == "age") return tables::find_sets_through(data::new_in_age, key);
  if (property == "gcb" || property == "graphemeclusterbreak") return find_set(data::gcb, key);
  if (property == "wb" || property == "wordbreak") return find_set(data::wb, key);
  if (property == "sb" || property == "sentencebreak") return find_set(data::sb, key);
  return std::nullopt;
}

bool is_property(std::string_view name) {
  return find_set(data::property_names, key_of(name)).has_value();
}

std::span<const CharRange> word_characters() { return data::word; }
CharSet digits() { return find_set(data::categories, "nd").value(); }
CharSet spaces() { return find_set(data::binary, "whitespace").value(); }

bool is_word(Char c) { return c < PlaneBits::size ? word_bits.has(c) : contains(data::word, c); }

CharSet with_case_variants(const CharSet& set) {
  return tables::with_case_variants(set, data::folds);
}

Char fold(Char c) { return tables::fold(c, data::folds); }

}  // namespace bsgrep::unicode::ripgrep
