#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cli/request.hpp"

// The values of options. Each function throws UsageError for one that it does not take.
namespace bsgrep::cli {

// A number too large to hold counts as the largest, as in GNU grep.
std::uint64_t parse_count(std::string_view text, std::string_view what);
std::uint64_t parse_context_length(std::string_view text);
std::uint64_t parse_max_count(std::string_view text);

search::BinaryFiles parse_binary_files(std::string_view text);
input::Devices parse_devices(std::string_view text);
input::Directories parse_directories(std::string_view text, unicode::Encoding encoding);
Shell parse_shell(std::string_view text);
const input::FileType* parse_file_type(std::string_view text);
std::string parse_encoding(std::string_view text);

void choose_colour(Request& request, std::string_view when);
void choose_matcher(Request& request, std::string_view name);

}  // namespace bsgrep::cli
