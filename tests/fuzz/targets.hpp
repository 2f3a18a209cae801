#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "syntax/diagnostic.hpp"

// Each target takes any bytes. It returns if they are handled well, which a proper refusal is too.
namespace bsgrep::fuzz {

void check_automaton(std::string_view input);
void check_ignore(std::string_view input);
void check_index(std::string_view input);
void check_patterns(std::string_view input);
void check_search(std::string_view input);
void check_spec(std::string_view input);

struct Target {
  std::string_view name;
  void (*check)(std::string_view input);
};

inline constexpr std::array<Target, 6> targets{{{"automaton", check_automaton},
                                                {"ignore", check_ignore},
                                                {"index", check_index},
                                                {"patterns", check_patterns},
                                                {"search", check_search},
                                                {"spec", check_spec}}};

/// Throws std::logic_error, which no target catches.
inline void require(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

inline void require_places(const syntax::Error& error, std::string_view text) {
  for (const syntax::Diagnostic& fault : error.faults()) {
    require(!fault.message.empty(), "a fault has no message");
    require(fault.offset <= text.size(), "a fault lies outside the text: " + fault.message);
  }
}

/// What stands before the first `separator`, and what follows it.
inline std::pair<std::string_view, std::string_view> cut(std::string_view input, char separator) {
  const std::size_t at = input.find(separator);
  if (at == std::string_view::npos) return {input, input.substr(input.size())};
  return {input.substr(0, at), input.substr(at + 1)};
}

/// Parts an input's patterns or rules from the text that they are tried on.
constexpr char form_feed = '\f';

}  // namespace bsgrep::fuzz
