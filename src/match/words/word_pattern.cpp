#include "match/words/word_pattern.hpp"

#include "match/plan.hpp"
#include "match/scanners/word_scanner.hpp"
#include "match/words/word_finder.hpp"
#include "match/words/word_set.hpp"
#include "syntax/lower/lower.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::match {
namespace {

class WordMatcher final : public Matcher {
 public:
  explicit WordMatcher(const WordSet& words) : scanner_(words), in_line_(words), walk_(words) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    scanner_.scan(block, LineEnds(line_ends));
  }

  simd::Survey survey_and_find_lines(std::string_view block, char /*terminator*/,
                                     std::vector<std::size_t>& line_ends) override {
    return scanner_.scan(block, LineEnds(line_ends)).survey;
  }

  bool matches(std::string_view line) override {
    in_line_.start(line);
    return in_line_.find(0).has_value();
  }

  void start_matches(std::string_view block, EmptyMatches /*empty*/) override {
    walk_.start(block);
    from_ = 0;
  }

  std::optional<Match> next_match() override {
    const std::optional<Span> match = walk_.find(from_);
    if (match) from_ = match->end;
    return match ? std::optional(Match{*match}) : std::nullopt;
  }

  void resume_at(std::size_t offset) override { from_ = offset; }

 private:
  WordScanner scanner_;
  WordFinder in_line_;
  WordFinder walk_;
  std::size_t from_ = 0;
};

class WordPattern final : public Pattern {
 public:
  WordPattern(const syntax::WordList& words, const Settings& settings) : words_(words, settings) {
    if (words.total_length() <= most_bytes_in_formula) as_written_ = words;
  }

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<WordMatcher>(words_);
  }
  [[nodiscard]] Formula required() const override {
    if (as_written_.empty()) return {};
    const Settings& settings = words_.settings();
    syntax::Tree tree;
    const syntax::NodeId root =
        lower(any_word(as_written_, settings.syntax), settings.syntax.locale, tree);
    return find_literals(tree, root, settings.syntax.locale.encoding(), settings.lines.terminator)
        .required();
  }
  [[nodiscard]] std::string explain() const override {
    return "automaton: none\nscanner: " + words_.describe() + "; exact\n";
  }

 private:
  /// A formula takes 40 bytes for each of these, and a longer list rules out next to no file.
  static constexpr std::size_t most_bytes_in_formula = 200'000;

  WordSet words_;
  syntax::WordList as_written_;
};

}  // namespace

std::unique_ptr<Pattern> word_pattern(const syntax::WordList& words, const Settings& settings) {
  return std::make_unique<WordPattern>(words, settings);
}

}  // namespace bsgrep::match
