#include "cli/patterns/query.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "automata/too_large.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/slips.hpp"
#include "cli/settings/settings.hpp"
#include "cli/text.hpp"
#include "match/compile.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

bool is_beyond_ascii(const PatternList& list) {
  return simd::survey(list.text(), '\n').has_non_ascii && simd::is_valid_utf8(list.text());
}

/// A rough test, which is enough for a hint.
bool has_wide_class(const PatternList& list) {
  const auto holds = [&list](std::string_view operation) {
    return list.text().find(operation) != std::string_view::npos;
  };
  const std::initializer_list<std::string_view> operations{".",   "[^",  "[:",  "\\w", "\\W",
                                                           "\\S", "\\D", "\\p", "\\P", "\\x"};
  return std::any_of(operations.begin(), operations.end(), holds);
}

/// GNU grep's -P takes a single pattern, but that may be given more than once.
std::string_view single_pattern(std::string_view list) {
  const std::vector<std::string_view> patterns = split(list, '\n');
  if (std::adjacent_find(patterns.begin(), patterns.end(), std::not_equal_to<>()) !=
      patterns.end()) {
    throw std::runtime_error("the -P option only supports a single pattern");
  }
  return list.substr(0, patterns.empty() ? 0 : patterns[0].size() + 1);
}

/// To grep, the newlines in an argument part patterns. To ripgrep they are characters of one, so
/// then a byte that its patterns cannot hold must end each.
char separator_for(const Request& request) {
  const auto has_newline = [](std::string_view text) {
    return text.find('\n') != std::string_view::npos;
  };
  const auto is_such_argument = [&](const List& list) {
    return !list.file && has_newline(list.text);
  };
  const bool any =
      std::any_of(request.patterns.begin(), request.patterns.end(), is_such_argument) ||
      std::any_of(request.also_wanted.begin(), request.also_wanted.end(), has_newline) ||
      std::any_of(request.unwanted.begin(), request.unwanted.end(), has_newline);
  return request.as_ripgrep() && any ? '\xFF' : '\n';
}

/// Whether the errors allowed leave nothing of a pattern to look for.
bool matches_anything(const match::Pattern& pattern) {
  const std::unique_ptr<match::Matcher> matcher = pattern.matcher();
  constexpr std::size_t length = 2 * match::most_fuzzy_errors;
  return matcher->matches("") && matcher->matches(std::string(length, '\1')) &&
         matcher->matches(std::string(length, '_'));
}

/// Compiles lists one by one, and goes on after a fault so that all are reported.
class ListCompiler {
 public:
  ListCompiler(const Request& request, Console& console)
      : request_(&request), console_(&console), settings_(match_settings(request)) {
    settings_.syntax.separator = separator_for(request);
  }

  /// The pattern is null after a fault.
  match::Compiled compile(const PatternList& list) {
    if (request_->encoding() != unicode::Encoding::utf8 && is_beyond_ascii(list)) {
      hint_at_locale(list.text(), *request_, *console_);
    }
    try {
      match::Compiled compiled = compile_again(list);
      print_findings(list.locate(compiled.warnings), Severity::warning, *request_, *console_);
      if (settings_.errors > 0 && matches_anything(*compiled.pattern)) {
        console_->say(concat({"warning: with --fuzzy=", std::to_string(settings_.errors),
                              " every line matches, as all of the pattern may be errors"}));
      }
      return compiled;
    } catch (const syntax::Error& error) {
      print_findings(list.locate(error.faults()), Severity::fault, *request_, *console_);
      faulty_ = true;
      return {};
    } catch (const automata::TooManyPositions& error) {
      if (list.size() == 1) throw;
      throw automata::TooLarge(
          concat({error.what(), "; that is for a whole list, apart from its plain strings (-F)"}));
    }
  }

  /// For a list whose faults and warnings have been reported.
  [[nodiscard]] match::Compiled compile_again(const PatternList& list) const {
    const bool takes_one = request_->mode == Mode::grep && request_->matcher == "perl";
    return match::compile(takes_one ? single_pattern(list.text()) : list.text(), settings_);
  }

  [[nodiscard]] bool met_a_fault() const { return faulty_; }

 private:
  const Request* request_;
  Console* console_;
  match::Settings settings_;
  bool faulty_ = false;
};

}  // namespace

Query gather_patterns(const Request& request, Console& console) {
  Query query;
  const char separator = separator_for(request);
  PatternList& first = query.wanted.emplace_back(separator);
  for (const List& list : request.patterns) {
    if (!list.file) {
      first.add(list.text + separator);
      continue;
    }
    std::string lines = lines_of_file(list, request, console);
    hint_at_empty_pattern(*list.file, lines, request, console);
    if (separator != '\n') std::replace(lines.begin(), lines.end(), '\n', separator);
    first.add(std::move(lines), list.file);
  }
  for (const std::string& text : request.also_wanted) {
    query.wanted.emplace_back(separator).add(text + separator);
  }
  for (const std::string& text : request.unwanted) {
    query.unwanted.emplace_back(separator).add(text + separator);
  }
  return query;
}

search::Utf8Hint utf8_hint(const Query& query, const Request& request) {
  const auto any_list = [&query](bool (*test)(const PatternList&)) {
    return std::any_of(query.wanted.begin(), query.wanted.end(), test) ||
           std::any_of(query.unwanted.begin(), query.unwanted.end(), test);
  };
  if (!request.reads_as_text()) return search::Utf8Hint::never;
  if (any_list(is_beyond_ascii)) return search::Utf8Hint::always;
  const bool has_classes =
      request.encoding() == unicode::Encoding::utf8 && request.matcher != "fgrep";
  return has_classes && any_list(has_wide_class) ? search::Utf8Hint::if_nothing_found
                                                 : search::Utf8Hint::never;
}

std::optional<CompiledQuery> compile_query(const Query& query, const Request& request,
                                           Console& console) {
  ListCompiler compiler(request, console);
  CompiledQuery result;
  match::PatternList wanted;
  match::PatternList unwanted;
  for (const PatternList& list : query.wanted) {
    match::Compiled compiled = compiler.compile(list);
    if (wanted.empty()) {
      result.groups = std::move(compiled.groups);
      result.sees_line_ends = compiled.sees_line_ends;
    }
    wanted.push_back(std::move(compiled.pattern));
  }
  for (const PatternList& list : query.unwanted) unwanted.push_back(compiler.compile(list).pattern);
  if (compiler.met_a_fault()) return std::nullopt;

  // Groups and the numbers of patterns belong to the main list, so then --and only chooses.
  const bool shows_all = !request.replacement && !request.which;
  if (!query.has_conditions()) {
    result.pattern = std::move(wanted[0]);
  } else if (request.scope == Scope::line) {
    result.pattern = match::all_of(std::move(wanted), std::move(unwanted), line_format(request),
                                   shows_all ? match::Shown::all_wanted : match::Shown::first);
  } else {
    match::PatternList shown;
    for (const PatternList& list : std::span(query.wanted).first(shows_all ? wanted.size() : 1)) {
      shown.push_back(compiler.compile_again(list).pattern);
    }
    result.pattern =
        match::any_of(std::move(shown), syntax::Preference::longest, line_format(request));
    if (!shows_all || wanted.size() == 1) wanted.erase(wanted.begin());
    result.wanted_in_file = std::move(wanted);
    result.unwanted_in_file = std::move(unwanted);
  }
  return result;
}

}  // namespace bsgrep::cli
