#include "library/compile.hpp"

#include <algorithm>

#include "bsgrep/pattern_error.hpp"

namespace bsgrep::library {
namespace {

syntax::Syntax translate(Syntax syntax) {
  switch (syntax) {
    case Syntax::basic: return syntax::Syntax::basic;
    case Syntax::fixed: return syntax::Syntax::fixed;
    case Syntax::perl: return syntax::Syntax::perl;
    case Syntax::extended: break;
  }
  return syntax::Syntax::extended;
}

match::Extent translate(Extent extent) {
  switch (extent) {
    case Extent::word: return match::Extent::word;
    case Extent::line: return match::Extent::line;
    case Extent::anywhere: break;
  }
  return match::Extent::anywhere;
}

match::Settings translate(const Options& options) {
  match::Settings settings{.extent = translate(options.extent)};
  settings.syntax.syntax = translate(options.syntax);
  settings.syntax.escapes = syntax::Escapes::modern;
  if (options.letter_case == Case::ignore) settings.syntax.letter_case = syntax::Case::ignore;
  if (options.encoding == Encoding::bytes) {
    settings.syntax.locale = unicode::Locale::c();
  } else {
    settings.syntax.accents = syntax::Accents::either_spelling;
    settings.lines.final_cr = match::FinalCr::line_ending;
  }
  return settings;
}

std::string join(std::span<const std::string> patterns) {
  std::string list;
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    if (const std::size_t at = patterns[index].find('\n'); at != std::string::npos) {
      throw PatternError("a newline in the pattern: no line holds one", index, {at, at + 1});
    }
    list.append(patterns[index]).push_back('\n');
  }
  return list;
}

/// The engine counts offsets from the start of the joined list.
PatternError locate(const syntax::Diagnostic& fault, std::span<const std::string> patterns) {
  std::size_t index = 0;
  std::size_t offset = fault.offset;
  for (; index + 1 < patterns.size() && offset > patterns[index].size(); ++index) {
    offset -= patterns[index].size() + 1;
  }
  const std::size_t size = patterns[index].size();
  return {fault.cure.empty() ? fault.message : fault.message + "; " + fault.cure,
          index,
          {std::min(offset, size), std::min(offset + fault.length, size)}};
}

}  // namespace

match::Compiled compile(std::span<const std::string> patterns, const Options& options,
                        match::Identity identity) {
  match::Settings settings = translate(options);
  settings.identity = identity;
  try {
    return match::compile(join(patterns), settings);
  } catch (const syntax::Error& error) {
    throw locate(error.faults().front(), patterns);
  }
}

}  // namespace bsgrep::library
