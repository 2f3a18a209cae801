#include "input/git/glob.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>

namespace bsgrep::input::git {
namespace {

using namespace std::string_view_literals;
using Bytes = std::bitset<256>;

struct NamedClass {
  std::string_view name;
  std::string_view ranges;  ///< pairs of a first and a last byte
};

constexpr auto named_classes = std::to_array<NamedClass>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\n\r\r  "},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
});

void add_range(Bytes& bytes, unsigned char first, unsigned char last) {
  for (unsigned byte = first; byte <= last; ++byte) bytes.set(byte);
}

bool add_class(Bytes& bytes, std::string_view name) {
  for (const auto& [class_name, ranges] : named_classes) {
    if (class_name != name) continue;
    for (std::size_t i = 0; i < ranges.size(); i += 2) add_range(bytes, ranges[i], ranges[i + 1]);
    return true;
  }
  return false;
}

Bytes folded(Bytes bytes, Case letter_case) {
  if (letter_case == Case::exact) return bytes;
  for (std::size_t upper = 'A', lower = 'a'; upper <= 'Z'; ++upper, ++lower) {
    if (bytes[upper] || bytes[lower]) bytes.set(upper).set(lower);
  }
  return bytes;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// One byte, which a backslash may quote.
std::optional<char> take_literal(std::string_view& text) {
  take(text, "\\");
  if (text.empty()) return std::nullopt;
  const char byte = text.front();
  text.remove_prefix(1);
  return byte;
}

/// The name of a `[:name:]`.
std::optional<std::string_view> take_class_name(std::string_view& text) {
  if (!text.starts_with("[:")) return std::nullopt;
  const std::size_t close = text.find(']');
  if (close == std::string_view::npos || close < 3 || text[close - 1] != ':') return std::nullopt;
  const std::string_view name = text.substr(2, close - 3);
  text.remove_prefix(close + 1);
  return name;
}

/// A bracket expression, after its `[`.
std::optional<Bytes> take_bracket(std::string_view& text, Case letter_case) {
  const bool negated = take(text, "!") || take(text, "^");
  Bytes bytes;
  do {
    if (const auto name = take_class_name(text)) {
      if (!add_class(bytes, *name)) return std::nullopt;
      continue;
    }
    const std::optional<char> first = take_literal(text);
    const auto last = !text.starts_with("-]") && take(text, "-") ? take_literal(text) : first;
    if (!first || !last) return std::nullopt;
    add_range(bytes, *first, *first);  // even if the range is reversed
    add_range(bytes, *first, *last);
  } while (!take(text, "]"));
  bytes = folded(bytes, letter_case);
  return negated ? ~bytes : bytes;
}

/// The atoms up to a slash or the end. Those that are plain bytes are also put in `literals`.
std::optional<Glob::Segment> take_segment(std::string_view& text, Case letter_case,
                                          std::string& literals) {
  std::vector<Glob::Atom> atoms;
  literals.clear();
  while (!text.empty() && !text.starts_with('/') && !text.starts_with("\\/")) {
    Glob::Atom& atom = atoms.emplace_back();
    if (take(text, "*")) {
      atom.is_star = true;
    } else if (take(text, "?")) {
      atom.bytes.set();
    } else if (take(text, "[")) {
      const std::optional<Bytes> bytes = take_bracket(text, letter_case);
      if (!bytes) return std::nullopt;
      atom.bytes = *bytes;
    } else {
      const std::optional<char> byte = take_literal(text);
      if (!byte) return std::nullopt;
      atom.bytes = folded(Bytes().set(static_cast<unsigned char>(*byte)), letter_case);
      if (atom.bytes.count() == 1) literals += *byte;
    }
  }
  const auto is_star = [](const Glob::Atom& atom) { return atom.is_star; };
  return Glob::Segment{atoms.size() >= 2 && std::all_of(atoms.begin(), atoms.end(), is_star),
                       std::move(atoms)};
}

/// Matches parts against the items of a text: atoms against bytes, or segments against names.
/// Items are known by their offsets, from 0 to `end`. On a mismatch only the last star needs to
/// take one more item, as it can absorb whatever an earlier one could.
template <class Part, class After, class Accepts>
bool match_parts(const std::vector<Part>& parts, std::size_t end, After after, Accepts accepts) {
  auto part = parts.begin();
  auto after_star = parts.begin();
  std::size_t star_end = 0;
  for (std::size_t item = 0; item < end;) {
    if (part != parts.end() && part->is_star) {
      after_star = ++part;
      star_end = item;
    } else if (part != parts.end() && accepts(*part, item)) {
      ++part;
      item = after(item);
    } else if (after_star != parts.begin()) {
      part = after_star;
      item = star_end = after(star_end);
    } else {
      return false;
    }
  }
  return std::all_of(part, parts.end(), [](const Part& rest) { return rest.is_star; });
}

bool matches_name(const std::vector<Glob::Atom>& atoms, std::string_view name) {
  const auto accepts = [name](const Glob::Atom& atom, std::size_t at) {
    return atom.bytes[static_cast<unsigned char>(name[at])];
  };
  // Most globs are a star and an extension, and most names fail them at the last byte.
  if (!name.empty() && !atoms.empty() && !atoms.back().is_star &&
      !accepts(atoms.back(), name.size() - 1)) {
    return false;
  }
  return match_parts(
      atoms, name.size(), [](std::size_t at) { return at + 1; }, accepts);
}

}  // namespace

ByteMask byte_mask(std::string_view text) {
  std::uint64_t mask = 0;
  for (const char byte : text) mask |= std::uint64_t{1} << (static_cast<unsigned char>(byte) % 64U);
  return ByteMask{mask};
}

std::optional<Glob> Glob::parse(std::string_view text, Case letter_case) {
  Glob glob;
  std::string literals;
  do {
    std::optional<Segment> segment = take_segment(text, letter_case, literals);
    if (!segment) return std::nullopt;
    glob.segments_.push_back(std::move(*segment));
  } while (take(text, "/") || take(text, "\\/"));
  // A final `**` is what lies inside a directory, and not the directory itself.
  if (glob.segments_.back().is_star) glob.segments_.push_back({.atoms = {{.is_star = true}}});
  glob.required_ = byte_mask(literals);
  return glob;
}

bool Glob::matches(std::string_view path) const {
  const auto name_at = [path](std::size_t at) { return path.substr(at, path.find('/', at) - at); };
  return match_parts(
      segments_, path.size() + 1, [&](std::size_t at) { return at + name_at(at).size() + 1; },
      [&](const Segment& part, std::size_t at) { return matches_name(part.atoms, name_at(at)); });
}

}  // namespace bsgrep::input::git
