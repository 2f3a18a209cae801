#include "bsgrep/regex.hpp"

#include <mutex>
#include <utility>

#include "library/compile.hpp"
#include "match/line_format.hpp"

namespace bsgrep {
namespace {

constexpr match::LineFormat newlines;

/// To a matcher the empty block has no lines.
std::string_view as_block(std::string_view text) { return text.empty() ? "\n" : text; }

}  // namespace

/// The pattern, and the matchers that no call is using. They are kept because each holds the part
/// of the automaton that it has built so far.
class Regex::Engine {
 public:
  explicit Engine(std::unique_ptr<match::Pattern> pattern) : pattern_(std::move(pattern)) {}

  /// Lends `work` a matcher of its own. If it throws, the matcher is dropped.
  template <class Work>
  auto run(Work work) {
    std::unique_ptr<match::Matcher> matcher = take_idle();
    if (!matcher) matcher = pattern_->matcher();
    auto result = work(*matcher);
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(matcher));
    return result;
  }

 private:
  std::unique_ptr<match::Matcher> take_idle() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return nullptr;
    std::unique_ptr<match::Matcher> matcher = std::move(idle_.back());
    idle_.pop_back();
    return matcher;
  }

  std::unique_ptr<match::Pattern> pattern_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<match::Matcher>> idle_;
};

Regex::Regex(std::shared_ptr<Engine> engine) : engine_(std::move(engine)) {}

Regex::Regex(std::string_view pattern, const Options& options)
    : Regex(any_of({std::string(pattern)}, options)) {}

Regex Regex::any_of(const std::vector<std::string>& patterns, const Options& options) {
  return Regex(std::make_shared<Engine>(library::compile(patterns, options)));
}

bool Regex::matches(std::string_view text) const {
  return engine_->run([rest = as_block(text)](match::Matcher& matcher) mutable {
    if (rest.find('\n') == std::string_view::npos) return matcher.matches(rest);
    // A slice at a time, so that an early match ends the search.
    constexpr std::size_t slice_size = 64 << 10;
    std::vector<std::size_t> line_ends;
    while (!rest.empty() && line_ends.empty()) {
      const std::string_view slice = newlines.first_lines(rest, slice_size);
      matcher.find_lines(slice, line_ends);
      rest.remove_prefix(slice.size());
    }
    return !line_ends.empty();
  });
}

std::vector<Span> Regex::find_lines(std::string_view text) const {
  return engine_->run([block = as_block(text)](match::Matcher& matcher) {
    std::vector<std::size_t> line_ends;
    matcher.find_lines(block, line_ends);
    std::vector<Span> lines;
    lines.reserve(line_ends.size());
    for (const std::size_t end : line_ends) lines.push_back({newlines.line_begin(block, end), end});
    return lines;
  });
}

std::vector<Span> Regex::find_all(std::string_view text) const {
  return engine_->run([block = as_block(text)](match::Matcher& matcher) {
    std::vector<Span> found;
    matcher.start_matches(block, match::EmptyMatches::skipped);
    while (const auto span = matcher.next_match()) found.push_back({span->begin, span->end});
    return found;
  });
}

}  // namespace bsgrep
