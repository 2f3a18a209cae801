#pragma once

#include <span>
#include <string>

#include "bsgrep/options.hpp"
#include "match/compile.hpp"

namespace bsgrep::library {

/// Translates the public options into the engine's, and its faults into PatternError.
match::Compiled compile(std::span<const std::string> patterns, const Options& options,
                        match::Identity identity);

}  // namespace bsgrep::library
