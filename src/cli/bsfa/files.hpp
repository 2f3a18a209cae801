#pragma once

#include <string>

#include "automata/nfa.hpp"
#include "cli/bsfa/messages.hpp"

// The files that operands name. "-" is standard input, and every fault is a Failure.
namespace bsgrep::cli::bsfa {

std::string display_name(const std::string& path);

/// A spec or an automaton file, with any byte-order mark decoded. `advice` is added to the
/// message if the file does not exist.
Document read_document(const std::string& path, const std::string& advice = "");

automata::Nfa read_automaton(const Document& document);

}  // namespace bsgrep::cli::bsfa
