#include "output/sinks.hpp"

#include "output/json_printer.hpp"
#include "output/line_printer.hpp"
#include "output/printer.hpp"
#include "output/style.hpp"

namespace bsgrep::output {
namespace {

class CountPrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  /// The lines that an inverted search selects hold no matches, so they are counted themselves.
  [[nodiscard]] bool counts_matches() const {
    return settings().report == Report::count_matches && !settings().invert;
  }

  [[nodiscard]] search::Needs needs_of_format() const override {
    return {.detail = search::Detail::count, .match_count = counts_matches()};
  }

  void close_file(const search::FileSummary& summary) override {
    if (shows_name()) out().write(name_then(colon_));
    out().write_number(counts_matches() ? summary.matches : summary.selected_lines);
    out().write('\n');
  }

  std::string colon_ = Style(settings(), &Palette::separator).applied_to(":");
};

class NamePrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  [[nodiscard]] search::Needs needs_of_format() const override {
    return {.detail = search::Detail::presence};
  }

  void close_file(const search::FileSummary& summary) override {
    const bool wants_matches = settings().report == Report::files_with_matches;
    if ((summary.selected_lines > 0) == wants_matches) out().write(name_then("\n"));
  }
};

class SilentPrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  [[nodiscard]] search::Needs needs_of_format() const override {
    return {.detail = search::Detail::none};
  }

  void close_file(const search::FileSummary& /*summary*/) override {}
};

}  // namespace

std::unique_ptr<search::Sink> make_sink(const Settings& settings, Writer& writer) {
  switch (settings.report) {
    case Report::lines:
    case Report::only_matching:
    case Report::vimgrep: return std::make_unique<LinePrinter>(settings, writer);
    case Report::json: return std::make_unique<JsonPrinter>(settings, writer);
    case Report::count:
    case Report::count_matches: return std::make_unique<CountPrinter>(settings, writer);
    case Report::files_with_matches:
    case Report::files_without_match: return std::make_unique<NamePrinter>(settings, writer);
    case Report::nothing: break;
  }
  return std::make_unique<SilentPrinter>(settings, writer);
}

}  // namespace bsgrep::output
