#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "syntax/ast.hpp"
#include "unicode/locale.hpp"

// PCRE2 with ownership and exceptions.
namespace bsgrep::match::pcre {

template <auto release>
struct Release {
  void operator()(auto* object) const { release(object); }
};

template <class Object, auto release>
using Owned = std::unique_ptr<Object, Release<release>>;

struct BadPattern : std::runtime_error {
  BadPattern(const std::string& message, std::size_t place)
      : std::runtime_error(message), offset(place) {}

  std::size_t offset;
};

struct Flags {
  std::uint32_t options = 0;
  std::uint32_t extra_options = 0;
  std::uint32_t newline = PCRE2_NEWLINE_LF;
};

/// A compiled pattern, which threads may share.
class Code {
 public:
  /// Adds to `flags` what the locale calls for. Throws BadPattern.
  Code(std::string_view pattern, Flags flags, const unicode::Locale& locale);

  [[nodiscard]] const pcre2_code* get() const { return code_.get(); }
  [[nodiscard]] std::size_t group_count() const;
  [[nodiscard]] std::vector<syntax::GroupName> names() const;

  /// Where the JIT declines, the interpreter runs the pattern.
  void compile_to_machine_code();

  [[nodiscard]] std::uint32_t match_options() const { return match_options_; }

 private:
  static void free_tables(const std::uint8_t* tables) { pcre2_maketables_free(nullptr, tables); }

  Owned<const std::uint8_t, free_tables> tables_;
  Owned<pcre2_code, pcre2_code_free> code_;
  std::uint32_t match_options_ = 0;
};

/// What one thread needs to run patterns.
class Runner {
 public:
  explicit Runner(std::size_t group_count);

  /// The first match at or after `from`. In UTF-8 the subject must be valid, unless the code has
  /// PCRE2_MATCH_INVALID_UTF. Throws std::runtime_error past one of PCRE2's limits.
  std::optional<Span> find(const Code& code, std::string_view subject, std::size_t from);

  /// Those of the last match, in a subject that began at `origin`.
  Groups groups(std::size_t origin);

 private:
  bool grow_stack();

  Owned<pcre2_match_data, pcre2_match_data_free> data_;
  Owned<pcre2_match_context, pcre2_match_context_free> context_;
  Owned<pcre2_jit_stack, pcre2_jit_stack_free> stack_;
  std::size_t stack_size_;
  std::vector<std::optional<Span>> groups_;
};

}  // namespace bsgrep::match::pcre
