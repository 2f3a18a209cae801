#pragma once

#include <memory>
#include <span>
#include <string>

#include "bsgrep/options.hpp"
#include "match/matcher.hpp"

namespace bsgrep::library {

/// Translates the public options into the engine's, and its faults into PatternError.
std::unique_ptr<match::Pattern> compile(std::span<const std::string> patterns,
                                        const Options& options);

}  // namespace bsgrep::library
