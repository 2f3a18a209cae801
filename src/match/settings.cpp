#include "match/settings.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

namespace bsgrep::match {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, 10> optimisation_names{
    "rewrite", "whole_dfa", "fingerprint", "bit_streams", "trust",
    "lanes",   "word_set",  "keys",        "rule_set",    "backtrack"};

[[noreturn]] void refuse(std::string_view name) {
  std::string message = "no optimisation is named '" + std::string(name) + "'; the names are: all";
  for (const std::string_view known : optimisation_names) message.append(", ").append(known);
  throw std::invalid_argument(message);
}

}  // namespace

Optimisations Optimisations::without(std::string_view names) {
  Optimisations rest;
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
    bool known = false;
    for (std::size_t i = 0; i < optimisation_names.size(); ++i) {
      if (name != "all" && name != optimisation_names[i]) continue;
      rest.switch_off(static_cast<Optimisation>(i));
      known = true;
    }
    if (!known) refuse(name);
  }
  return rest;
}

}  // namespace bsgrep::match
