#include "match/pcre/pcre_pattern.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>

#include "match/pcre/pcre.hpp"
#include "simd/bytes.hpp"
#include "syntax/faults.hpp"

namespace bsgrep::match {
namespace {

using syntax::Dialect;

constexpr std::string_view word_prefix = R"((?<!\w)(?:)";
constexpr std::string_view word_suffix = R"()(?!\w))";
constexpr std::string_view ucp_verb = "(*UCP)";

/// What a code is compiled for. With none, it is only checked.
enum class Subjects : std::uint8_t { none, well_formed, any };

/// How PCRE2 must be told what a node of the pattern means; empty where it reads it as we do.
std::string_view respelled(std::string_view text, Dialect dialect, Subjects subjects) {
  if (dialect == Dialect::friendly_perl && text == "\\<") return R"(\b(?=\w))";
  if (dialect == Dialect::friendly_perl && text == "\\>") return R"(\b(?<=\w))";
  if (subjects != Subjects::any) return {};
  // On malformed text, the JIT of PCRE2 10.42 lets a bare \D, \S or \W match only ASCII.
  if (text == "\\D") return "[\\D]";
  if (text == "\\S") return "[\\S]";
  return text == "\\W" ? "[\\W]" : "";
}

/// The JIT of PCRE2 10.42 skips places where it thinks that a repeat must fail again. It is wrong
/// after alternatives and in atomic groups: `(abc|b)x*c` misses `abcd`, and `(?>a+?)b` misses
/// `aab`. It does not look past this for such repeats.
constexpr std::string_view barrier = "(?=)";

/// Rather than a quoted parenthesis.
bool is_group(std::string_view text) { return text.starts_with('(') && !text.starts_with("(\\E"); }

std::string pcre2_text(const syntax::Ast& pattern, Subjects subjects) {
  const bool needs_barriers = subjects != Subjects::none && pattern.has<syntax::ast::Repeat>();
  // By their offset and length, the last first.
  std::map<std::pair<std::size_t, std::size_t>, std::string_view, std::greater<>> edits;
  syntax::ast::any_node(pattern.root, [&](const syntax::ast::Node& node) {
    if (node.place.length == 0) return false;
    const std::size_t begin = node.place.offset - pattern.offset;
    const std::size_t end = begin + node.place.length;
    if (node.as<syntax::ast::Set>() != nullptr || node.as<syntax::ast::Anchor>() != nullptr) {
      const std::string_view other = respelled(pattern.text_of(node), pattern.dialect, subjects);
      if (!other.empty()) edits[{begin, end - begin}] = other;
    } else if (needs_barriers && node.as<syntax::ast::Choice>() != nullptr) {
      if (pattern.text[end] == ')') edits[{end, 0}] = barrier;
    } else if (needs_barriers && node.as<syntax::ast::Atomic>() != nullptr) {
      if (is_group(pattern.text_of(node))) edits[{begin, 0}] = barrier;
    }
    return false;
  });
  std::string text = pattern.text;
  for (const auto& [place, other] : edits) text.replace(place.first, place.second, other);
  return text;
}

/// In `(a)*+b` that JIT also leaves the group as an attempt at an earlier place has set it.
bool keeps_stale_groups(const syntax::ast::Node& node) {
  if (node.as<syntax::ast::Atomic>() == nullptr) return false;
  const auto* const repeat = node.children.front().as<syntax::ast::Repeat>();
  const auto is_capture = [](const syntax::ast::Node& inner) {
    return inner.as<syntax::ast::Group>() != nullptr;
  };
  return repeat != nullptr && repeat->bounds.max == syntax::Bounds::unlimited &&
         syntax::ast::any_node(node, is_capture);
}

pcre::Flags flags_for(Dialect dialect, const Settings& settings, Subjects subjects) {
  const bool spans_lines = settings.reach == Reach::text;
  const bool is_utf8 = settings.syntax.locale.encoding() == unicode::Encoding::utf8;
  pcre::Flags flags{PCRE2_DOLLAR_ENDONLY};
  const auto set_if = [&](bool condition, std::uint32_t option) {
    flags.options |= condition ? option : 0;
  };
  set_if(settings.syntax.letter_case == syntax::Case::ignore, PCRE2_CASELESS);
  set_if(dialect != Dialect::perl && is_utf8, PCRE2_UCP);
  set_if(spans_lines || settings.syntax.syntax == syntax::Syntax::ripgrep_perl, PCRE2_MULTILINE);
  set_if(spans_lines ? settings.syntax.dot == syntax::Dot::anything
                     : dialect == Dialect::friendly_perl,
         PCRE2_DOTALL);
  set_if(subjects == Subjects::any, PCRE2_MATCH_INVALID_UTF);
  if (settings.extent == Extent::line) flags.extra_options |= PCRE2_EXTRA_MATCH_LINE;
  if (spans_lines && settings.lines.final_cr == FinalCr::line_ending) {
    flags.newline = PCRE2_NEWLINE_ANYCRLF;
  }
  return flags;
}

pcre::Code compile_code(const syntax::Ast& pattern, const Settings& settings, Subjects subjects) {
  std::string text = pcre2_text(pattern, subjects);
  std::size_t shift = 0;
  if (settings.extent == Extent::word) {
    // The verb must come first.
    text.insert(text.starts_with(ucp_verb) ? ucp_verb.size() : 0, word_prefix).append(word_suffix);
    shift = word_prefix.size();
  }
  try {
    return {text, flags_for(pattern.dialect, settings, subjects), settings.syntax.locale};
  } catch (const pcre::BadPattern& bad) {
    const std::size_t offset =
        std::min(bad.offset - std::min(bad.offset, shift), pattern.text.size());
    throw syntax::Error({syntax::Fault{.message = bad.what(), .gnu_names_line = false}.at(
        pattern.offset + offset, 1)});
  }
}

}  // namespace

std::string pcre2_version() {
  std::array<char, 64> text{};
  pcre2_config(PCRE2_CONFIG_VERSION, text.data());
  return {text.data(), std::string_view(text.data()).find(' ')};
}

bool pcre2_has_jit() {
  std::uint32_t has_jit = 0;
  pcre2_config(PCRE2_CONFIG_JIT, &has_jit);
  return has_jit != 0;
}

bool needs_pcre2(const syntax::Ast& pattern, bool is_regular) {
  if (pattern.dialect == Dialect::perl || pattern.dialect == Dialect::unicode_perl) {
    return !is_regular;
  }
  // Only our own backtracker knows our classes and spellings.
  return pattern.has<syntax::ast::Opaque>();
}

void check_with_pcre2(syntax::Ast& pattern, const Settings& settings) {
  const pcre::Code code = compile_code(pattern, settings, Subjects::none);
  pattern.group_count = code.group_count();
  pattern.names = code.names();
}

struct PcrePattern::Codes {
  pcre::Code well_formed;
  /// Only in UTF-8.
  std::optional<pcre::Code> malformed;
  LineFormat lines;
  Reach reach;
};

/// Hands PCRE2 one line at a time, or all the text if a match may span lines.
class PcrePattern::PcreFinder final : public Finder {
 public:
  explicit PcreFinder(const Codes& codes)
      : codes_(codes), runner_(codes.well_formed.group_count()) {}

  void start(std::string_view block, EmptyMatches /*empty*/) override {
    block_ = block;
    subject_.reset();
    barren_from_.reset();
  }

  std::optional<Match> find(std::size_t from, std::size_t last) override {
    for (; from <= last; from = subject_->end + 1) {
      if (!subject_ || from < subject_->begin || from > subject_->end) load_subject(from);
      const std::optional<Span> found = find_in_subject(from);
      if (found) return Match{*found};
    }
    return std::nullopt;
  }

  Captures captures() override { return {{}, runner_.groups(subject_->begin)}; }

 private:
  void load_subject(std::size_t offset) {
    const LineFormat& lines = codes_.lines;
    const bool is_line = codes_.reach == Reach::line;
    subject_ = is_line ? Span{lines.line_begin(block_, offset), lines.line_end(block_, offset)}
                       : Span{0, block_.size()};
    content_ = block_.substr(subject_->begin, subject_->end - subject_->begin);
    if (is_line) content_ = lines.content(content_);
    const bool is_sound = !codes_.malformed || simd::is_valid_utf8(content_);
    code_ = is_sound ? &codes_.well_formed : &*codes_.malformed;
  }

  std::optional<Span> find_in_subject(std::size_t from) {
    const std::size_t origin = subject_->begin;
    from -= origin;
    while (codes_.malformed && !unicode::is_char_boundary(content_, from)) ++from;
    if (from > content_.size() || (barren_from_ && from >= *barren_from_)) return std::nullopt;
    const std::optional<Span> found = runner_.find(*code_, content_, from);
    if (found) return Span{origin + found->begin, origin + found->end};
    if (codes_.reach == Reach::text) barren_from_ = from;
    return std::nullopt;
  }

  const Codes& codes_;
  pcre::Runner runner_;
  std::string_view block_;
  /// With its line ending, and without.
  std::optional<Span> subject_;
  std::string_view content_;
  const pcre::Code* code_ = nullptr;
  /// From here on the whole text is known to have no match.
  std::optional<std::size_t> barren_from_;
};

PcrePattern::PcrePattern(const syntax::Ast& pattern, const Settings& settings) {
  auto codes = std::make_unique<Codes>(Codes{
      compile_code(pattern, settings, Subjects::well_formed), {}, settings.lines, settings.reach});
  if (settings.syntax.locale.encoding() == unicode::Encoding::utf8) {
    codes->malformed = compile_code(pattern, settings, Subjects::any);
  }
  if (!syntax::ast::any_node(pattern.root, keeps_stale_groups)) {
    codes->well_formed.compile_to_machine_code();
    if (codes->malformed) codes->malformed->compile_to_machine_code();
  }
  codes_ = std::move(codes);
}

PcrePattern::~PcrePattern() = default;

std::unique_ptr<Finder> PcrePattern::finder() const {
  return std::make_unique<PcreFinder>(*codes_);
}

}  // namespace bsgrep::match
