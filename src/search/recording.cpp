#include "search/recording.hpp"

#include <stdexcept>

namespace bsgrep::search {

void Recording::lines(const Lines& lines, Matches& matches) {
  require_room(lines.text.size());
  text_ += lines.text;
  const std::size_t spans_before = spans_.size();
  while (const std::optional<match::Span> span = matches.next()) {
    require_room(sizeof(match::Span));
    spans_.push_back(*span);
  }
  events_.emplace_back(KeptLines{lines.role, lines.number, lines.offset, lines.text.size(),
                                 spans_.size() - spans_before});
}

void Recording::report(const Notice& notice) {
  events_.emplace_back(std::make_unique<Notice>(notice));
}

void Recording::require_room(std::size_t bytes) const {
  const std::size_t held =
      events_.size() * sizeof(Event) + text_.size() + spans_.size() * sizeof(match::Span);
  if (held + bytes > budget_) throw std::length_error("the recording is full");
}

void Recording::rewind(Mark mark) {
  events_.resize(mark.events);
  text_.resize(mark.text);
  spans_.resize(mark.spans);
}

void Recording::replay(Mark from, Mark to, const Audience& audience) const {
  for (Mark at = from; at.events < to.events; ++at.events) {
    const Event& event = events_[at.events];
    if (const auto* kept = std::get_if<KeptLines>(&event)) {
      const std::string_view text = std::string_view(text_).substr(at.text, kept->size);
      Matches matches{std::span(spans_).subspan(at.spans, kept->span_count)};
      audience.sink.lines({text, kept->role, kept->number, kept->offset}, matches);
      at.text += kept->size;
      at.spans += kept->span_count;
    } else if (const auto* file = std::get_if<File>(&event)) {
      audience.sink.begin_file(*file);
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
