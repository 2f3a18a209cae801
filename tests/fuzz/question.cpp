#include "fuzz/question.hpp"

#include <algorithm>

#include "fuzz/targets.hpp"

namespace bsgrep::fuzz {
namespace {

void apply_flag(char flag, match::Settings& settings) {
  syntax::Options& options = settings.syntax;
  switch (flag) {
    case 'G': options.syntax = syntax::Syntax::basic; break;
    case 'F': options.syntax = syntax::Syntax::fixed; break;
    case 'P': options.syntax = syntax::Syntax::perl; break;
    case 'p': options.syntax = syntax::Syntax::extended_or_perl; break;
    case 'R': options.syntax = syntax::Syntax::ripgrep; break;
    case 'C': options.locale = unicode::Locale::c(); break;
    case 'i': options.letter_case = syntax::Case::ignore; break;
    case 'S': options.letter_case = syntax::Case::smart; break;
    case 'm': options.escapes = syntax::Escapes::modern; break;
    case 'a': options.accents = syntax::Accents::either_spelling; break;
    case '&': options.set_operators = syntax::SetOperators::on; break;
    case 'w': settings.extent = match::Extent::word; break;
    case 'x': settings.extent = match::Extent::line; break;
    case 'z': settings.lines = {'\0', match::FinalCr::data}; break;
    case 'r': settings.lines = {'\n', match::FinalCr::line_ending}; break;
    default: break;
  }
}

}  // namespace

Question::Question(std::string_view input) {
  const auto [first_line, rest] = cut(input, '\n');
  const auto [list, after] = cut(rest, form_feed);
  flags = first_line;
  patterns = std::string(list) + '\n';
  text = after;
  for (const char flag : flags) apply_flag(flag, settings);
  if (settings.syntax.syntax != syntax::Syntax::extended) {
    settings.syntax.set_operators = syntax::SetOperators::off;
  }
}

double written_out_length(std::string_view patterns) {
  auto length = static_cast<double>(patterns.size());
  bool in_braces = false;
  double count = 0;
  for (const char c : patterns) {
    if (in_braces && c >= '0' && c <= '9') {
      count = count * 10 + (c - '0');
      continue;
    }
    length *= std::max(count, 1.0);
    count = 0;
    in_braces = c == '{' || (in_braces && c == ',');
  }
  return length;
}

}  // namespace bsgrep::fuzz
