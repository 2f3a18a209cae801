#include "bsgrep/regex.hpp"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "library/compile.hpp"
#include "library/matcher_pool.hpp"
#include "match/line_format.hpp"

namespace bsgrep {
namespace {

constexpr match::LineFormat newlines;

/// To a matcher the empty block has no lines.
std::string_view as_block(std::string_view text) { return text.empty() ? "\n" : text; }

}  // namespace

class Regex::Engine {
 public:
  Engine(std::vector<std::string> patterns, const Options& options)
      : patterns_(std::move(patterns)),
        options_(options),
        whole_list_(library::compile(patterns_, options, match::Identity::whole_list)) {}

  library::MatcherPool& whole_list() { return whole_list_; }

  /// Telling the patterns apart has a price, so they are compiled for it on first use.
  library::MatcherPool& each_pattern() {
    if (patterns_.size() == 1) return whole_list_;
    const std::scoped_lock lock(mutex_);
    if (!each_pattern_) {
      each_pattern_.emplace(library::compile(patterns_, options_, match::Identity::each_pattern));
    }
    return *each_pattern_;
  }

 private:
  std::vector<std::string> patterns_;
  Options options_;
  library::MatcherPool whole_list_;
  std::mutex mutex_;
  std::optional<library::MatcherPool> each_pattern_;
};

Regex::Regex(std::shared_ptr<Engine> engine) : engine_(std::move(engine)) {}

Regex::Regex(std::string_view pattern, const Options& options)
    : Regex(any_of({std::string(pattern)}, options)) {}

Regex Regex::any_of(const std::vector<std::string>& patterns, const Options& options) {
  return Regex(std::make_shared<Engine>(patterns, options));
}

bool Regex::matches(std::string_view text) const {
  return engine_->whole_list().run([rest = as_block(text)](match::Matcher& matcher) mutable {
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
  return engine_->whole_list().run([block = as_block(text)](match::Matcher& matcher) {
    std::vector<std::size_t> line_ends;
    matcher.find_lines(block, line_ends);
    std::vector<Span> lines;
    lines.reserve(line_ends.size());
    for (const std::size_t end : line_ends) lines.push_back({newlines.line_begin(block, end), end});
    return lines;
  });
}

std::vector<Span> Regex::find_all(std::string_view text) const {
  return engine_->whole_list().run([block = as_block(text)](match::Matcher& matcher) {
    std::vector<Span> found;
    matcher.start_matches(block, match::EmptyMatches::skipped);
    while (const auto span = matcher.next_match()) found.push_back({span->begin, span->end});
    return found;
  });
}

std::vector<Match> Regex::find_matches(std::string_view text) const {
  library::MatcherPool& pool = engine_->each_pattern();
  std::size_t count = pool.groups().count;
  for (const match::GroupTable::Name& name : pool.groups().names) {
    count = std::max(count, static_cast<std::size_t>(name.group));
  }
  return pool.run([count, block = as_block(text)](match::Matcher& matcher) {
    std::vector<Match> found;
    matcher.start_matches(block, match::EmptyMatches::reported);
    while (const auto next = matcher.next_match()) {
      Match& each = found.emplace_back(
          Match{{next->begin, next->end}, static_cast<std::size_t>(next->pattern)});
      each.groups.resize(count + 1);
      each.groups[0] = each.span;
      const match::Groups groups = matcher.groups();
      for (std::size_t at = 1; at < std::min(groups.size(), each.groups.size()); ++at) {
        if (groups[at]) each.groups[at] = Span{groups[at]->begin, groups[at]->end};
      }
    }
    return found;
  });
}

std::vector<std::size_t> Regex::which(std::string_view text) const {
  return engine_->each_pattern().run([block = as_block(text)](match::Matcher& matcher) {
    std::vector<std::size_t> line_ends;
    matcher.find_lines(block, line_ends);
    std::vector<match::PatternId> patterns;
    std::set<std::size_t> numbers;
    for (const std::size_t end : line_ends) {
      patterns.clear();
      matcher.find_patterns(Span{newlines.line_begin(block, end), end}.in(block), patterns);
      for (const match::PatternId id : patterns) numbers.insert(static_cast<std::size_t>(id));
    }
    return std::vector(numbers.begin(), numbers.end());
  });
}

std::optional<std::size_t> Regex::group_named(std::string_view name) const {
  for (const match::GroupTable::Name& each : engine_->whole_list().groups().names) {
    if (each.text == name) return static_cast<std::size_t>(each.group);
  }
  return std::nullopt;
}

std::string Regex::replace(std::string_view text, std::string_view replacement) const {
  library::MatcherPool& pool = engine_->whole_list();
  const match::Replacement form(replacement, pool.groups(), match::UnknownGroups::refused);
  return pool.run([&, block = as_block(text)](match::Matcher& matcher) {
    std::string result;
    std::size_t done = 0;
    matcher.start_matches(block, match::EmptyMatches::reported);
    while (const auto next = matcher.next_match()) {
      result.append(text.substr(done, next->begin - done));
      form.append(result, block, *next, matcher);
      done = next->end;
    }
    result.append(text.substr(done));
    return result;
  });
}

}  // namespace bsgrep
