#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "match/matcher.hpp"
#include "match/settings.hpp"

// The two kinds of pattern that are not regular, and so run on other people's matchers. Their
// matchers throw std::runtime_error when they run out of a resource.
namespace bsgrep::match {

/// Runs `patterns` with the C library's regex, on the lines that `superset` passes.
std::unique_ptr<Pattern> compile_back_references(std::span<const std::string> patterns,
                                                 std::unique_ptr<Pattern> superset,
                                                 const Settings& settings);

/// Runs a list of patterns, each ended by a newline, with PCRE2. Throws syntax::Error.
std::unique_ptr<Pattern> compile_perl(std::string_view list, const Settings& settings);

}  // namespace bsgrep::match
