#include <algorithm>
#include <vector>

#include "match/foreign/block_form.hpp"
#include "match/foreign/foreign.hpp"
#include "match/foreign/line_matcher.hpp"
#include "match/foreign/pcre.hpp"
#include "match/foreign/perl_text.hpp"
#include "simd/bytes.hpp"
#include "syntax/faults.hpp"

namespace bsgrep::match {
namespace {

using syntax::Case;

constexpr syntax::Fault several_patterns{"-P takes only one pattern", "join them with |",
                                         "the -P option only supports a single pattern", false};

constexpr std::string_view never_matches = "(?!)";
constexpr std::string_view word_prefix = R"((?<!\w)(?:)";
constexpr std::string_view word_suffix = R"()(?!\w))";

pcre::Code compile_code(std::string_view pattern, pcre::Flags flags, const Settings& settings) {
  if (settings.extent == Extent::line) flags.extra_options |= PCRE2_EXTRA_MATCH_LINE;
  const unicode::Locale& locale = settings.syntax.locale;
  const bool is_word = settings.extent == Extent::word;
  const std::string_view prefix = is_word ? word_prefix : "";
  const std::string text = std::string(prefix).append(pattern).append(is_word ? word_suffix : "");
  try {
    return {text, flags, locale};
  } catch (const pcre::BadPattern& bad) {
    const std::size_t offset =
        std::min(bad.offset - std::min(bad.offset, prefix.size()), pattern.size());
    throw syntax::Error(
        {syntax::Fault{.message = bad.what(), .gnu_names_line = false}.at(offset, 1)});
  }
}

/// One pattern, compiled for each kind of subject.
struct Codes {
  pcre::Code line;
  /// Only in UTF-8, where the others take nothing but valid text.
  std::optional<pcre::Code> malformed_line;
  std::optional<pcre::Code> block;
};

std::optional<pcre::Code> compile_for_blocks(std::string_view pattern, std::uint32_t options,
                                             const Settings& settings) {
  const bool is_allowed =
      settings.lines.terminator == '\n' && settings.optimisations.has(Optimisation::rewrite);
  const std::optional<std::string> form = is_allowed ? block_form(pattern) : std::nullopt;
  if (!form) return std::nullopt;
  try {
    return compile_code(*form, {options | PCRE2_MULTILINE}, settings);
  } catch (const syntax::Error&) {
    return std::nullopt;  // The longer form has outgrown PCRE2's limit on size.
  }
}

Codes compile_codes(std::string_view pattern, std::uint32_t options, const Settings& settings) {
  Codes codes{compile_code(pattern, {options | PCRE2_DOLLAR_ENDONLY}, settings)};
  if (settings.syntax.locale.encoding() == unicode::Encoding::utf8) {
    // There, the JIT of PCRE2 10.42 lets a bare \D, \S or \W match only ASCII.
    codes.malformed_line =
        compile_code(with_negations_in_brackets(pattern),
                     {options | PCRE2_DOLLAR_ENDONLY | PCRE2_MATCH_INVALID_UTF}, settings);
  }
  codes.block = compile_for_blocks(pattern, options, settings);
  return codes;
}

class PerlMatcher final : public LineMatcher {
 public:
  PerlMatcher(const Codes& codes, LineFormat lines, unicode::Encoding encoding)
      : LineMatcher(lines, encoding), codes_(codes) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    const bool is_sound = is_well_formed(block);
    bool skips = is_sound && codes_.block &&
                 (lines().final_cr == FinalCr::data || block.find('\r') == std::string_view::npos);
    for (std::size_t begin = 0; begin < block.size();) {
      if (skips) skips = skip_to_candidate(block, begin);
      if (begin == block.size()) break;
      const std::size_t end = lines().line_end(block, begin);
      const std::string_view line = block.substr(begin, end - begin);
      if (is_sound ? runner_.find(codes_.line, lines().content(line), 0).has_value()
                   : matches(line)) {
        line_ends.push_back(end);
      }
      begin = end + 1;
    }
  }

  bool matches(std::string_view line) override {
    return runner_.find(code_for(line), lines().content(line), 0).has_value();
  }

  void start_matches(std::string_view block, EmptyMatches empty) override {
    walk_code_ = &code_for(block);
    LineMatcher::start_matches(block, empty);
  }

 private:
  [[nodiscard]] bool is_well_formed(std::string_view text) const {
    return !codes_.malformed_line || simd::is_valid_utf8(text);
  }

  [[nodiscard]] const pcre::Code& code_for(std::string_view text) const {
    return is_well_formed(text) ? codes_.line : *codes_.malformed_line;
  }

  std::optional<Span> find(std::string_view content, std::size_t from) override {
    // After \C, a match may have ended inside a character.
    while (codes_.malformed_line && !unicode::is_char_boundary(content, from)) ++from;
    return runner_.find(*walk_code_, content, from);
  }

  /// Moves `begin` past the lines without a match. A limit that a whole block exceeds may well do
  /// for each of its lines, so then it stays and says so.
  bool skip_to_candidate(std::string_view block, std::size_t& begin) {
    try {
      const std::optional<Span> hit = runner_.find(*codes_.block, block, begin);
      begin = hit ? lines().line_begin(block, hit->begin) : block.size();
      return true;
    } catch (const std::runtime_error&) {
      return false;
    }
  }

  const Codes& codes_;
  const pcre::Code* walk_code_ = nullptr;
  pcre::Runner runner_;
};

class PerlPattern final : public Pattern {
 public:
  PerlPattern(std::string_view pattern, std::uint32_t options, const Settings& settings)
      : codes_(compile_codes(pattern, options, settings)),
        lines_(settings.lines),
        encoding_(settings.syntax.locale.encoding()) {
    if (names_carriage_return(pattern)) lines_.final_cr = FinalCr::data;
  }

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<PerlMatcher>(codes_, lines_, encoding_);
  }

  [[nodiscard]] std::string explain() const override {
    return std::string("perl: PCRE2's ") + (codes_.line.is_jitted() ? "JIT" : "interpreter") +
           (codes_.block ? ", over whole blocks\n" : ", line by line\n");
  }

 private:
  Codes codes_;
  LineFormat lines_;
  unicode::Encoding encoding_;
};

}  // namespace

std::unique_ptr<Pattern> compile_perl(std::string_view list, const Settings& settings) {
  const std::string_view pattern = list.empty() ? never_matches : list.substr(0, list.find('\n'));
  if (list.size() > pattern.size() + 1) {
    throw syntax::Error({several_patterns.at(pattern.size() + 1, 1)});
  }
  const Case asked = settings.syntax.letter_case;
  const bool folds = asked == Case::ignore ||
                     (asked == Case::smart && !spells_capital(pattern, settings.syntax.locale));
  return std::make_unique<PerlPattern>(pattern, folds ? PCRE2_CASELESS : 0, settings);
}

}  // namespace bsgrep::match
