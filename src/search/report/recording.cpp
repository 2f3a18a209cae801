#include "search/report/recording.hpp"

#include <stdexcept>

namespace bsgrep::search {

void Recording::begin_file(const File& file) {
  require_room(file.path.size());
  text_ += file.path;
  events_.emplace_back(file);
}

void Recording::lines(const Lines& lines, Matches& matches) {
  require_room(lines.text.size());
  text_ += lines.text;
  patterns_.insert(patterns_.end(), lines.patterns.begin(), lines.patterns.end());
  const std::size_t matches_before = matches_.size();
  while (const Match* const match = matches.next()) {
    require_room(match->replacement.size());
    matches_.add(*match);
  }
  events_.emplace_back(KeptLines{lines, matches_.size() - matches_before});
}

void Recording::end_file(const FileSummary& summary) {
  counts_ += summary.by_pattern.size();
  events_.emplace_back(summary);
}

void Recording::report(const Notice& notice) {
  events_.emplace_back(std::make_unique<Notice>(notice));
}

void Recording::require_room(std::size_t bytes) const {
  const std::size_t held = events_.size() * sizeof(Event) + text_.size() + matches_.bytes() +
                           patterns_.size() * sizeof(match::PatternId) +
                           counts_ * sizeof(std::uint64_t);
  if (held + bytes > budget_) throw std::length_error("the recording is full");
}

void Recording::rewind(Mark mark) {
  events_.resize(mark.events);
  text_.resize(mark.text);
  matches_.keep_first(mark.matches);
  patterns_.resize(mark.patterns);
  if (mark.events == 0) counts_ = 0;
}

void Recording::replay(Mark from, Mark to, const Audience& audience) const {
  Mark at = from;
  const auto next_text = [&](std::size_t size) {
    at.text += size;
    return std::string_view(text_).substr(at.text - size, size);
  };
  for (; at.events < to.events; ++at.events) {
    const Event& event = events_[at.events];
    if (const auto* kept = std::get_if<KeptLines>(&event)) {
      Lines lines = kept->lines;
      lines.text = next_text(lines.text.size());
      lines.patterns = std::span(patterns_).subspan(at.patterns, lines.patterns.size());
      Matches matches(matches_, at.matches, at.matches + kept->match_count);
      audience.sink.lines(lines, matches);
      at.patterns += lines.patterns.size();
      at.matches += kept->match_count;
    } else if (const auto* kept_file = std::get_if<File>(&event)) {
      File file = *kept_file;
      file.path = next_text(file.path.size());
      audience.sink.begin_file(file);
    } else if (const auto* summary = std::get_if<FileSummary>(&event)) {
      audience.sink.end_file(*summary);
    } else if (const auto* notice = std::get_if<std::unique_ptr<Notice>>(&event)) {
      audience.notify(**notice);
    } else {
      audience.sink.begin_group();
    }
  }
  audience.sink.pause();
}

}  // namespace bsgrep::search
