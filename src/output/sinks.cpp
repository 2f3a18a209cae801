#include "output/sinks.hpp"

#include "output/json/json_printer.hpp"
#include "output/lines/line_printer.hpp"
#include "output/printer.hpp"
#include "output/style.hpp"

namespace bsgrep::output {
namespace {

/// ripgrep says nothing of a file that it did not search to its end.
bool is_passed_over(const Settings& settings, const search::FileSummary& summary) {
  return settings.as_ripgrep() && (summary.abandoned || summary.faulty);
}

class CountPrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  /// The lines that an inverted search selects hold no matches, so they are counted themselves.
  [[nodiscard]] bool counts_matches() const {
    return settings().report == Report::count_matches && !settings().invert;
  }

  [[nodiscard]] search::Needs needs_of_format() const override {
    const search::Which which =
        counts_matches() ? search::Which::of_matches : search::Which::of_lines;
    return {.detail = search::Detail::count,
            .match_count = counts_matches(),
            .which = settings().which_of ? which : search::Which::none};
  }

  void close_file(const search::FileSummary& summary) override {
    if (is_passed_over(settings(), summary)) return;
    if (summary.selected_lines == 0 && !settings().zero_counts) return;
    if (!settings().which_of) {
      const bool by_match = counts_matches() || (summary.across_lines && !settings().invert);
      return print_count(std::nullopt, by_match ? summary.matches : summary.selected_lines);
    }
    for (std::size_t index = 0; index < *settings().which_of; ++index) {
      print_count(index + 1, index < summary.by_pattern.size() ? summary.by_pattern[index] : 0);
    }
  }

  void print_count(std::optional<std::size_t> pattern, std::uint64_t count) {
    if (shows_name()) {
      print_name();
      out().write(paths().after_name(colon_));
    }
    if (pattern) {
      out().write_number(*pattern);
      out().write(colon_);
    }
    out().write_number(count);
    out().write(settings().record_ending());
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
    if ((summary.selected_lines > 0) != wants_matches || is_passed_over(settings(), summary)) {
      return;
    }
    print_name();
    out().write(paths().after_name(settings().record_ending()));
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
  if (settings.json_summary) return std::make_unique<JsonPrinter>(settings, writer);
  return std::make_unique<SilentPrinter>(settings, writer);
}

}  // namespace bsgrep::output
