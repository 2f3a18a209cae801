#include <algorithm>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "match/foreign/foreign.hpp"
#include "match/foreign/libc_regex.hpp"
#include "match/foreign/line_matcher.hpp"

namespace bsgrep::match {
namespace {

using unicode::Locale;

class BackReferenceMatcher final : public LineMatcher {
 public:
  BackReferenceMatcher(std::span<const std::string> patterns, const Pattern& superset,
                       const Settings& settings)
      : LineMatcher(settings.lines, settings.syntax.locale.encoding()),
        locale_(settings.syntax.locale),
        extent_(settings.extent),
        superset_(superset.matcher()) {
    const Locale::Scope scope(locale_);
    for (const std::string& pattern : patterns) {
      regexes_.emplace_back(pattern, settings.syntax.letter_case);
    }
  }

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    find_other_lines(block, {}, line_ends);
  }

  void find_other_lines(std::string_view block, std::span<const std::size_t> known,
                        std::vector<std::size_t>& line_ends) override {
    candidates_.clear();
    superset_->find_lines(block, candidates_);
    for (const std::size_t end : candidates_) {
      if (std::binary_search(known.begin(), known.end(), end)) continue;
      if (confirms(lines().line_until(block, end))) line_ends.push_back(end);
    }
  }

  bool matches(std::string_view line) override {
    return superset_->matches(line) && confirms(line);
  }

  void start_matches(std::string_view block, EmptyMatches empty) override {
    const bool is_ended = block.ends_with(lines().terminator);
    LineMatcher::start_matches(is_ended ? block : block_copy_.assign(block), empty);
  }

 private:
  bool confirms(std::string_view line) {
    const Locale::Scope scope(locale_);
    const std::string_view content = line_copy_.assign(lines().content(line));
    return std::any_of(regexes_.begin(), regexes_.end(), [&](LibcRegex& regex) {
      return extent_ == Extent::anywhere ? regex.first_begin(content, 0).has_value()
                                         : find_one(regex, content, 0).has_value();
    });
  }

  std::optional<Span> find(std::string_view content, std::size_t from) override {
    const Locale::Scope scope(locale_);
    std::optional<Span> best;
    for (LibcRegex& regex : regexes_) {
      const std::optional<Span> match = find_one(regex, content, from);
      if (match && (!best || match->is_better_than(*best))) best = match;
    }
    return best;
  }

  std::optional<Span> find_one(LibcRegex& regex, std::string_view line, std::size_t from) const {
    if (extent_ == Extent::line) {
      const bool fills = from == 0 && regex.longest_end(line, 0, line.size()) == line.size();
      return fills ? std::optional(Span{0, line.size()}) : std::nullopt;
    }
    while (from <= line.size()) {
      const std::optional<std::size_t> begin = regex.first_begin(line, from);
      if (!begin) break;
      const std::optional<std::size_t> end = extent_ == Extent::word
                                                 ? longest_word_end(regex, line, *begin)
                                                 : regex.longest_end(line, *begin, line.size());
      if (end) return Span{*begin, *end};
      from = *begin + 1;
    }
    return std::nullopt;
  }

  /// The library has no look-around, so matches are tried from the longest down.
  std::optional<std::size_t> longest_word_end(LibcRegex& regex, std::string_view line,
                                              std::size_t begin) const {
    if (!is_char_boundary(line, begin, locale_.encoding()) ||
        (begin > 0 && locale_.is_word(before(line, begin).value))) {
      return std::nullopt;
    }
    std::optional<std::size_t> end = regex.longest_end(line, begin, line.size());
    while (end && *end < line.size() &&
           locale_.is_word(decode_first(line.substr(*end), locale_.encoding()).value)) {
      end = shorter_end(regex, line, {begin, *end});
    }
    return end;
  }

  /// Where the next shorter match ends. The library misplaces its limit if a letter beyond it has
  /// another length in the other case, so it sees only an ASCII stand-in there.
  std::optional<std::size_t> shorter_end(LibcRegex& regex, std::string_view line,
                                         Span match) const {
    if (match.end == match.begin) return std::nullopt;
    const unicode::Decoded dropped = before(line, match.end);
    const std::size_t from = match.begin == 0 ? 0 : match.begin - before(line, match.begin).length;
    const std::size_t limit = std::max(match.begin, match.end - dropped.length) - from;
    const std::string excerpt =
        std::string(line.substr(from, limit)) + (locale_.is_word(dropped.value) ? '_' : ' ');
    const std::optional<std::size_t> end = regex.longest_end(excerpt, match.begin - from, limit);
    return end && *end <= limit ? std::optional(from + *end) : std::nullopt;
  }

  [[nodiscard]] unicode::Decoded before(std::string_view line, std::size_t offset) const {
    return decode_last(line.substr(0, offset), locale_.encoding());
  }

  Locale locale_;
  Extent extent_;
  std::unique_ptr<Matcher> superset_;
  std::deque<LibcRegex> regexes_;
  std::vector<std::size_t> candidates_;
  // Strings, for the byte that follows them.
  std::string line_copy_;
  std::string block_copy_;
};

class BackReferencePattern final : public Pattern {
 public:
  BackReferencePattern(std::span<const std::string> patterns, std::unique_ptr<Pattern> superset,
                       Settings settings)
      : patterns_(patterns.begin(), patterns.end()),
        superset_(std::move(superset)),
        settings_(std::move(settings)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<BackReferenceMatcher>(patterns_, *superset_, settings_);
  }

  [[nodiscard]] std::string explain() const override {
    return "back-references: the C library's regex confirms the lines that this plan passes\n" +
           superset_->explain();
  }

 private:
  std::vector<std::string> patterns_;
  std::unique_ptr<Pattern> superset_;
  Settings settings_;
};

}  // namespace

std::unique_ptr<Pattern> compile_back_references(std::span<const std::string> patterns,
                                                 std::unique_ptr<Pattern> superset,
                                                 const Settings& settings) {
  return std::make_unique<BackReferencePattern>(patterns, std::move(superset), settings);
}

}  // namespace bsgrep::match
