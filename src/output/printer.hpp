#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "output/names.hpp"
#include "output/settings.hpp"
#include "output/writer.hpp"
#include "search/sink.hpp"

namespace bsgrep::output {

struct Statistics {
  std::uint64_t files = 0;
  std::uint64_t files_with_matches = 0;
  std::uint64_t selected_lines = 0;
  std::uint64_t matches = 0;
  std::uint64_t bytes_searched = 0;
  std::uint64_t bytes_printed = 0;
  std::chrono::nanoseconds searching{};

  void add(const search::FileSummary& file);
};

/// Seconds, to six places.
std::string in_seconds(std::chrono::nanoseconds time);

/// What all formats share: the name of the present file, flushing, and statistics.
class Printer : public search::Sink {
 public:
  Printer(const Settings& settings, Writer& out)
      : settings_(settings), out_(out), paths_(settings) {}

  [[nodiscard]] search::Needs needs() const final;
  void begin_file(const search::File& file) final;
  void begin_group() override {}
  void lines(const search::Lines& /*lines*/, search::Matches& /*matches*/) override {}
  void end_file(const search::FileSummary& summary) final;
  void add_spared(input::Spared spared) final;
  void pause() final;
  void flush() final { out_.flush(); }
  void finish() final;

 protected:
  [[nodiscard]] virtual search::Needs needs_of_format() const = 0;
  virtual void close_file(const search::FileSummary& summary) = 0;
  [[nodiscard]] virtual std::uint64_t bytes_printed() const;
  virtual void print_statistics(const Statistics& statistics, std::chrono::nanoseconds total);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] Writer& out() const { return out_; }
  [[nodiscard]] const search::File& file() const { return file_; }

  /// Whether results are to carry the name of the present file.
  [[nodiscard]] bool shows_name() const;
  [[nodiscard]] std::string_view path() const;
  [[nodiscard]] const PathFormat& paths() const { return paths_; }
  /// Where a link to the present file leads, if there is to be one.
  [[nodiscard]] std::optional<std::string> location() const;
  /// Its name, coloured and as a link.
  void print_name() const;

 private:
  [[nodiscard]] bool keeps_statistics() const;

  const Settings& settings_;
  Writer& out_;
  PathFormat paths_;
  search::File file_;
  Statistics statistics_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace bsgrep::output
