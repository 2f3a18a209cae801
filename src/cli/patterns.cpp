#include "cli/patterns.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "automata/too_large.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/slips.hpp"
#include "cli/settings.hpp"
#include "cli/text.hpp"
#include "match/combine.hpp"
#include "match/compile.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

/// -P takes a single pattern, but that may be given more than once.
std::string_view without_repeats(std::string_view list) {
  const std::vector<std::string_view> patterns = split(list, '\n');
  const bool all_alike =
      std::adjacent_find(patterns.begin(), patterns.end(), std::not_equal_to<>()) == patterns.end();
  return all_alike && !patterns.empty() ? list.substr(0, patterns[0].size() + 1) : list;
}

bool is_beyond_ascii(const PatternList& list) {
  return simd::survey(list.text(), '\n').has_non_ascii && simd::is_valid_utf8(list.text());
}

std::unique_ptr<match::Pattern> compile_list(const PatternList& list, const Request& request,
                                             Console& console) {
  const match::Settings settings = match_settings(request);
  const bool perl = settings.syntax.syntax == syntax::Syntax::perl;
  if (request.encoding() != unicode::Encoding::utf8 && is_beyond_ascii(list)) {
    hint_at_locale(list.text(), request, console);
  }
  try {
    match::Compiled compiled =
        match::compile(perl ? without_repeats(list.text()) : list.text(), settings);
    print_findings(list.locate(compiled.warnings), Severity::warning, request, console);
    return std::move(compiled.pattern);
  } catch (const syntax::Error& error) {
    print_findings(list.locate(error.faults()), Severity::fault, request, console);
    return nullptr;
  } catch (const automata::TooManyPositions& error) {
    if (simd::count(list.text(), '\n') == 1) throw;
    throw automata::TooLarge(
        concat({error.what(), "; that is for a whole list, apart from its plain strings (-F)"}));
  }
}

}  // namespace

bool Query::needs_utf8() const {
  return std::any_of(wanted.begin(), wanted.end(), is_beyond_ascii) ||
         std::any_of(unwanted.begin(), unwanted.end(), is_beyond_ascii);
}

Query gather_patterns(const Request& request, Console& console) {
  Query query;
  PatternList& first = query.wanted.emplace_back();
  for (const List& list : request.patterns) {
    std::string lines = list.file ? lines_of_file(list, request, console) : list.text + '\n';
    if (list.file) hint_at_empty_pattern(*list.file, lines, request, console);
    first.add(std::move(lines), list.file);
  }
  for (const std::string& text : request.also_wanted) query.wanted.emplace_back().add(text + '\n');
  for (const std::string& text : request.unwanted) query.unwanted.emplace_back().add(text + '\n');
  return query;
}

std::unique_ptr<match::Pattern> compile_query(const Query& query, const Request& request,
                                              Console& console) {
  bool faulty = false;
  const auto compile_each = [&](const std::vector<PatternList>& lists) {
    match::PatternList patterns;
    for (const PatternList& list : lists) {
      patterns.push_back(compile_list(list, request, console));
      if (patterns.back() == nullptr) faulty = true;
    }
    return patterns;
  };
  match::PatternList wanted = compile_each(query.wanted);
  match::PatternList unwanted = compile_each(query.unwanted);
  if (faulty) return nullptr;
  if (wanted.size() == 1 && unwanted.empty()) return std::move(wanted[0]);
  return match::all_of(std::move(wanted), std::move(unwanted), line_format(request));
}

}  // namespace bsgrep::cli
