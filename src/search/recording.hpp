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

/// Holds results that came before their turn. The paths of its files must stay valid.
class Recording final : public Sink, public Reporter {
 public:
  /// A moment in the recording.
  struct Mark {
    std::size_t events = 0;
    std::size_t text = 0;
    std::size_t spans = 0;
  };

  /// Past about `budget` bytes, lines() throws std::length_error.
  Recording(const Needs& needs, std::size_t budget) : needs_(needs), budget_(budget) {}

  [[nodiscard]] Mark mark() const { return {events_.size(), text_.size(), spans_.size()}; }
  void rewind(Mark mark);
  void replay(Mark from, Mark to, const Audience& audience) const;

  [[nodiscard]] Needs needs() const override { return needs_; }
  void begin_file(const File& file) override { events_.emplace_back(file); }
  void begin_group() override { events_.emplace_back(NewGroup{}); }
  void lines(const Lines& lines, Matches& matches) override;
  void end_file(const FileSummary& summary) override { events_.emplace_back(summary); }
  void pause() override {}
  void flush() override {}
  void finish() override {}
  void report(const Notice& notice) override;

 private:
  struct NewGroup {};
  /// Its text and its spans are the next in their stores.
  struct KeptLines {
    Role role;
    std::uint64_t number;
    std::uint64_t offset;
    std::size_t size;
    std::size_t span_count;
  };
  using Event = std::variant<NewGroup, File, KeptLines, FileSummary, std::unique_ptr<Notice>>;

  void require_room(std::size_t bytes) const;

  Needs needs_;
  std::size_t budget_;
  std::vector<Event> events_;
  std::string text_;
  std::vector<match::Span> spans_;
};

}  // namespace bsgrep::search
