#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "cli/options/option.hpp"
#include "cli/request.hpp"
#include "cli/usage_error.hpp"

// The values of options. Each function throws UsageError for one that it does not take, in the
// words of the mode.
namespace bsgrep::cli {

/// The option as it was spelled, and `reason`.
UsageError bad_value(const Given& given, std::string_view reason);

/// A value that is none of the option's choices. The oracle is ripgrep or GNU grep, by the mode.
UsageError bad_choice(const Given& given, std::string_view oracles_words = {});

template <class T>
struct Choice {
  std::string_view word;
  T meaning;
};

template <class T>
std::optional<T> look_up(std::string_view text, std::initializer_list<Choice<T>> choices) {
  for (const Choice<T>& choice : choices) {
    if (choice.word == text) return choice.meaning;
  }
  return std::nullopt;
}

template <class T>
T choice_of(const Given& given, std::initializer_list<Choice<T>> choices,
            std::string_view oracles_words = {}) {
  const std::optional<T> meaning = look_up(given.value, choices);
  if (!meaning) throw bad_choice(given, oracles_words);
  return *meaning;
}

// In GNU grep's modes, a number too large to hold counts as the largest.
std::uint64_t parse_count(std::string_view text, std::string_view what);
std::uint64_t count_of(const Given& given);
std::uint64_t context_length_of(const Given& given);
std::uint64_t max_count_of(const Given& given);
/// Bytes, or a number with K, M or G.
std::uint64_t size_of(const Given& given);

std::string pattern_of(const Given& given);
char path_separator_of(const Given& given);
input::Directories directories_of(const Given& given, unicode::Encoding encoding);

/// With \t, \n, \r, \0, \\ and \xHH turned into their bytes.
std::string unescaped(std::string_view text);

void choose_colour(Request& request, const Given& given);
void choose_encoding(Request& request, const Given& given);
void choose_matcher(Request& request, std::string_view name);

/// By its name under GNU grep's -X.
std::optional<syntax::Syntax> syntax_of_matcher(std::string_view name);

}  // namespace bsgrep::cli
