#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "search/reporter.hpp"
#include "search/sink.hpp"
#include "search/worker.hpp"

namespace bsgrep::search {

/// Holds results that came before their turn.
class Recording final : public Sink, public Reporter {
 public:
  /// A moment in the recording.
  struct Mark {
    std::size_t events = 0;
    std::size_t text = 0;
    std::size_t matches = 0;
    std::size_t patterns = 0;
  };

  /// Past about `budget` bytes, begin_file() and lines() throw std::length_error.
  Recording(const Needs& needs, std::size_t budget) : needs_(needs), budget_(budget) {}

  [[nodiscard]] Mark mark() const {
    return {events_.size(), text_.size(), matches_.size(), patterns_.size()};
  }
  void rewind(Mark mark);
  void replay(Mark from, Mark to, const Audience& audience) const;

  [[nodiscard]] Needs needs() const override { return needs_; }
  void begin_file(const File& file) override;
  void begin_group() override { events_.emplace_back(NewGroup{}); }
  void lines(const Lines& lines, Matches& matches) override;
  void end_file(const FileSummary& summary) override;
  void pause() override {}
  void flush() override {}
  void finish() override {}
  void report(const Notice& notice) override;

 private:
  struct NewGroup {};
  // Of the views in a File and in Lines, only the sizes count. What they showed is the next in the
  // stores.
  struct KeptLines {
    Lines lines;
    std::size_t match_count;
  };
  using Event = std::variant<NewGroup, File, KeptLines, FileSummary, std::unique_ptr<Notice>>;

  void require_room(std::size_t bytes) const;

  Needs needs_;
  std::size_t budget_;
  std::vector<Event> events_;
  std::string text_;
  MatchStore matches_;
  std::vector<match::PatternId> patterns_;
  std::size_t counts_ = 0;  ///< in all FileSummary::by_pattern
};

}  // namespace bsgrep::search
