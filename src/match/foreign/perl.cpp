#include <algorithm>
#include <array>
#include <vector>

#include "match/foreign/block_form.hpp"
#include "match/foreign/foreign.hpp"
#include "match/foreign/line_matcher.hpp"
#include "match/foreign/pcre.hpp"
#include "syntax/faults.hpp"

namespace bsgrep::match {
namespace {

using syntax::Case;

constexpr syntax::Fault several_patterns{"-P takes only one pattern", "join them with |",
                                         "the -P option only supports a single pattern", false};

constexpr std::string_view never_matches = "(?!)";
constexpr std::string_view word_prefix = R"((?<!\w)(?:)";
constexpr std::string_view word_suffix = R"()(?!\w))";

bool names_carriage_return(std::string_view pattern) {
  constexpr std::array<std::string_view, 11> names{"\r",      "\\r",    "\\R",    "\\x0d",
                                                   "\\x0D",   "\\x{d}", "\\x{D}", "\\x{0d}",
                                                   "\\x{0D}", "\\015",  "\\cM"};
  for (; !pattern.empty(); pattern.remove_prefix(pattern.starts_with("\\\\") ? 2 : 1)) {
    const auto comes_next = [&](std::string_view name) { return pattern.starts_with(name); };
    if (std::any_of(names.begin(), names.end(), comes_next)) return true;
  }
  return false;
}

/// The length of the escape or the name of a group or verb at the start of `rest`, or 0.
std::size_t syntax_length(std::string_view rest) {
  const auto through = [&](std::string_view ends) {
    return std::min(rest.find_first_of(ends, 2), rest.size() - 1) + 1;
  };
  if (rest.starts_with("(?<=") || rest.starts_with("(?<!")) return 0;
  if (rest.starts_with("(?P<") || rest.starts_with("(?<")) return through(">");
  if (rest.starts_with("(*")) return through(")");
  if (rest.size() < 2 || rest[0] != '\\') return 0;
  if (rest.substr(2).starts_with('{')) return through("}");
  const std::size_t length = rest[1] == 'x' ? 4 : rest[1] == 'p' || rest[1] == 'P' ? 3 : 2;
  return std::min(length, rest.size());
}

bool spells_capital(std::string_view pattern, const unicode::Locale& locale) {
  while (!pattern.empty()) {
    const std::size_t skipped = syntax_length(pattern);
    const unicode::Decoded decoded = unicode::decode_first(pattern, locale.encoding());
    if (skipped == 0 && locale.is_capital(decoded.value)) return true;
    pattern.remove_prefix(skipped == 0 ? decoded.length : skipped);
  }
  return false;
}

pcre::Code compile_code(std::string_view pattern, std::uint32_t options, const Settings& settings) {
  const unicode::Locale& locale = settings.syntax.locale;
  const bool is_word = settings.extent == Extent::word;
  const std::string_view prefix = is_word ? word_prefix : "";
  const std::string text = std::string(prefix).append(pattern).append(is_word ? word_suffix : "");
  try {
    return {text, {options, settings.extent == Extent::line ? PCRE2_EXTRA_MATCH_LINE : 0}, locale};
  } catch (const pcre::BadPattern& bad) {
    const std::size_t offset =
        std::min(bad.offset - std::min(bad.offset, prefix.size()), pattern.size());
    throw syntax::Error(
        {syntax::Fault{.message = bad.what(), .gnu_names_line = false}.at(offset, 1)});
  }
}

class PerlMatcher final : public LineMatcher {
 public:
  PerlMatcher(const pcre::Code& for_lines, const pcre::Code* for_blocks, LineFormat lines,
              unicode::Encoding encoding)
      : LineMatcher(lines, encoding), for_lines_(for_lines), for_blocks_(for_blocks) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    bool skips = for_blocks_ != nullptr &&
                 (lines().final_cr == FinalCr::data || block.find('\r') == std::string_view::npos);
    for (std::size_t begin = 0; begin < block.size();) {
      if (skips) skips = skip_to_candidate(block, begin);
      if (begin == block.size()) break;
      const std::size_t end = lines().line_end(block, begin);
      if (matches(block.substr(begin, end - begin))) line_ends.push_back(end);
      begin = end + 1;
    }
  }

  bool matches(std::string_view line) override {
    return find(lines().content(line), 0).has_value();
  }

 private:
  std::optional<Span> find(std::string_view content, std::size_t from) override {
    return runner_.find(for_lines_, content, from);
  }

  /// Moves `begin` past the lines without a match. A limit that a whole block exceeds may well do
  /// for each of its lines, so then it stays and says so.
  bool skip_to_candidate(std::string_view block, std::size_t& begin) {
    try {
      const std::optional<Span> hit = runner_.find(*for_blocks_, block, begin);
      begin = hit ? lines().line_begin(block, hit->begin) : block.size();
      return true;
    } catch (const std::runtime_error&) {
      return false;
    }
  }

  const pcre::Code& for_lines_;
  const pcre::Code* for_blocks_;
  pcre::Runner runner_;
};

class PerlPattern final : public Pattern {
 public:
  PerlPattern(std::string_view pattern, std::uint32_t options, const Settings& settings)
      : for_lines_(compile_code(pattern, options | PCRE2_DOLLAR_ENDONLY, settings)),
        lines_(settings.lines),
        encoding_(settings.syntax.locale.encoding()) {
    if (names_carriage_return(pattern)) lines_.final_cr = FinalCr::data;
    if (lines_.terminator != '\n' || !settings.optimisations.has(Optimisation::rewrite)) return;
    const std::optional<std::string> form = block_form(pattern);
    if (!form) return;
    try {
      for_blocks_ = compile_code(*form, options | PCRE2_MULTILINE, settings);
      // The interpreter would validate the rest of the block again after every hit.
      if (!for_blocks_->is_jitted()) for_blocks_.reset();
    } catch (const syntax::Error&) {
      for_blocks_.reset();  // The longer form has outgrown PCRE2's limit on size.
    }
  }

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<PerlMatcher>(for_lines_, for_blocks_ ? &*for_blocks_ : nullptr, lines_,
                                         encoding_);
  }

  [[nodiscard]] std::string explain() const override {
    return std::string("perl: PCRE2's ") + (for_lines_.is_jitted() ? "JIT" : "interpreter") +
           (for_blocks_ ? ", over whole blocks\n" : ", line by line\n");
  }

 private:
  pcre::Code for_lines_;
  std::optional<pcre::Code> for_blocks_;
  LineFormat lines_;
  unicode::Encoding encoding_;
};

}  // namespace

std::unique_ptr<Pattern> compile_perl(std::string_view list, const Settings& settings) {
  const std::string_view pattern = list.empty() ? never_matches : list.substr(0, list.find('\n'));
  if (list.size() > pattern.size() + 1)
    throw syntax::Error({several_patterns.at(pattern.size() + 1, 1)});
  const Case asked = settings.syntax.letter_case;
  const bool folds = asked == Case::ignore ||
                     (asked == Case::smart && !spells_capital(pattern, settings.syntax.locale));
  return std::make_unique<PerlPattern>(pattern, folds ? PCRE2_CASELESS : 0, settings);
}

}  // namespace bsgrep::match
