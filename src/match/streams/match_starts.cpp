#include "match/streams/match_starts.hpp"

#include <algorithm>
#include <span>

namespace bsgrep::match {
namespace {

/// On less text than this, setting up the streams takes longer than trying every first byte.
constexpr std::size_t tiles_per_shortest = 128;

/// What an assertion may look at beyond a match: a character, or a CR and what follows it.
constexpr std::size_t margin = 2 * unicode::longest_sequence;

}  // namespace

MatchStarts::MatchStarts(const StreamProgram& program, const Settings& settings)
    : program_(program),
      settings_(settings),
      machine_(program, simd::kernels_for(settings.instruction_set), settings.lines.terminator) {}

bool MatchStarts::load(std::string_view block, std::size_t from) {
  if (from >= long_line_.begin && from < long_line_.end) return load_window(block, from);
  const std::size_t begin = settings_.lines.line_begin(block, from);
  const std::size_t size =
      settings_.lines.first_lines(block.substr(begin), from - begin + settings_.sizes.tile).size();
  // Only a text that changes under us can end a line before `from` now.
  stretch_ = {begin, std::max(begin + size, from + 1)};
  if (size > settings_.sizes.longest_tile) {
    long_line_ = stretch_;
    return load_window(block, from);
  }
  return size >= settings_.sizes.tile / tiles_per_shortest &&
         run(block, stretch_, program_.steps.size());
}

bool MatchStarts::load_window(std::string_view block, std::size_t from) {
  const std::size_t reach = program_.head_length * unicode::longest_sequence + margin;
  stretch_ = {from, std::min(from + std::max(settings_.sizes.tile, reach), long_line_.end)};
  Span window{from - std::min(from - long_line_.begin, margin),
              std::min(stretch_.end + reach, long_line_.end)};
  const unicode::Encoding encoding = settings_.syntax.locale.encoding();
  while (!unicode::is_char_boundary(block, window.begin, encoding)) --window.begin;
  while (!unicode::is_char_boundary(block, window.end, encoding)) ++window.end;
  return program_.head_length > 0 && run(block, window, program_.head_steps);
}

bool MatchStarts::run(std::string_view block, Span text, std::size_t steps) {
  const std::optional<simd::ConstStream> starts = machine_.match_starts(
      block.substr(text.begin, text.end - text.begin), std::span(program_.steps).first(steps));
  origin_ = text.begin;
  starts_ = starts.value_or(simd::ConstStream());
  are_certain_ = program_.exact && steps == program_.steps.size() &&
                 !(program_.guesses_beyond_ascii && machine_.survey().has_non_ascii);
  return starts.has_value();
}

}  // namespace bsgrep::match
