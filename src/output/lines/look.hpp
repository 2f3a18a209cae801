#pragma once

#include <string>

#include "output/settings.hpp"
#include "output/style.hpp"
#include "search/sink.hpp"

namespace bsgrep::output {

/// How the lines of one role look.
struct Look {
  Look(const Settings& settings, search::Role its_role);

  search::Role role;
  bool holds_matches;
  Style line;
  Style match;
  std::string separator;  ///< after each field
};

}  // namespace bsgrep::output
