#pragma once

#include <memory>
#include <string>

#include "match/settings.hpp"
#include "match/spans/finder.hpp"
#include "syntax/ast.hpp"

// The Perl patterns that are not regular, which PCRE2 verifies and finds the matches of.
namespace bsgrep::match {

/// The release of the library, such as "10.42", and whether it can compile to machine code.
std::string pcre2_version();
bool pcre2_has_jit();

bool needs_pcre2(const syntax::Ast& pattern, bool is_regular);

/// Lets PCRE2 judge a pattern, and takes its word for the groups. Throws syntax::Error.
void check_with_pcre2(syntax::Ast& pattern, const Settings& settings);

/// A checked pattern, compiled. Immutable, and shared by all threads.
class PcrePattern {
 public:
  PcrePattern(const syntax::Ast& pattern, const Settings& settings);
  ~PcrePattern();

  [[nodiscard]] std::unique_ptr<Finder> finder() const;

 private:
  struct Codes;
  class PcreFinder;

  std::unique_ptr<const Codes> codes_;
};

}  // namespace bsgrep::match
