#include "syntax/patterns.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_set>
#include <utility>

#include "syntax/builder.hpp"
#include "syntax/limits.hpp"
#include "syntax/plain.hpp"
#include "syntax/posix_form.hpp"
#include "syntax/posix_limits.hpp"
#include "syntax/scanner.hpp"
#include "syntax/warnings.hpp"

namespace bsgrep::syntax {
namespace {

using unicode::Char;

/// Whether the pattern writes out a character that `is_wanted`, alone or inside brackets.
template <class Predicate>
bool spells(std::span<const Token> tokens, Predicate is_wanted) {
  const auto in_item = [&](const SetItem& item) {
    return is_wanted(item.range.first) || is_wanted(item.range.last);
  };
  return std::any_of(tokens.begin(), tokens.end(), [&](const Token& token) {
    return is_wanted(token.character) ||
           std::any_of(token.set.items.begin(), token.set.items.end(), in_item);
  });
}

/// The first that counts: one that is repeated zero times leaves the pattern regular.
const Token* find_back_reference(std::span<const Token> tokens) {
  std::vector<const Token*> found;
  std::vector<std::size_t> found_before_groups;
  std::size_t found_before_atom = 0;
  for (const Token& token : tokens) {
    if (token.kind != Token::Kind::repeat) found_before_atom = found.size();
    switch (token.kind) {
      case Token::Kind::back_reference: found.push_back(&token); break;
      case Token::Kind::open:
      case Token::Kind::open_unnumbered: found_before_groups.push_back(found.size()); break;
      case Token::Kind::close:
        found_before_atom = found_before_groups.back();
        found_before_groups.pop_back();
        break;
      case Token::Kind::repeat:
        if (token.bounds.max == 0) found.resize(found_before_atom);
        break;
      default: break;
    }
  }
  return found.empty() ? nullptr : found.front();
}

bool is_bytewise(std::span<const Token> tokens) {
  const auto is_stray = [](const Token& token) { return unicode::is_stray_byte(token.character); };
  const auto needs_characters = [](const Token& token) {
    return token.assertion.concerns_words() || token.kind == Token::Kind::intersect ||
           token.kind == Token::Kind::complement;
  };
  return std::any_of(tokens.begin(), tokens.end(), is_stray) &&
         std::none_of(tokens.begin(), tokens.end(), needs_characters);
}

/// Gathers patterns as the choices of a tree's root.
class Choices {
 public:
  Choices(const Cursor& list, Tree& tree) : tree_(tree), builder_(list, tree) {}

  void add(std::span<const Token> tokens) { roots_.push_back(builder_.build(tokens)); }
  [[nodiscard]] bool is_full() const { return builder_.is_full(); }
  void finish() { tree_.set_root(tree_.alternate(roots_)); }

 private:
  Tree& tree_;
  Builder builder_;
  std::vector<NodeId> roots_;
};

bool word_spells_capital(std::string_view word, const unicode::Locale& locale) {
  while (!word.empty()) {
    const unicode::Decoded decoded = unicode::decode_first(word, locale.encoding());
    if (locale.is_capital(decoded.value)) return true;
    word.remove_prefix(decoded.length);
  }
  return false;
}

bool expression_spells_capital(const Cursor& pattern) {
  try {
    return spells(scan(pattern).tokens,
                  [&](Char c) { return pattern.options().locale.is_capital(c); });
  } catch (const Error&) {
    return true;  // The fault is reported later, together with those of the other patterns.
  }
}

class ListParser {
 public:
  ListParser(std::string_view list, Options options)
      : list_(list), options_(std::move(options)), whole_(list, list, options_) {}

  Patterns run() && {
    set_words_apart();
    if (options_.letter_case == Case::smart) {
      options_.letter_case = spells_capital() ? Case::exact : Case::ignore;
    }
    patterns_.letter_case = options_.letter_case;
    add_expressions();
    return std::move(patterns_);
  }

 private:
  void set_words_apart() {
    if (list_.size() > max_list_length) whole_.fail(faults::list_too_long, list_.substr(0, 1));
    PlainReader reader(list_, options_);
    WordList& words = patterns_.words;
    words.reserve(list_.size());
    std::unordered_set<std::string_view> seen;
    std::size_t expression_length = 0;
    for (Cursor cursor = whole_; !cursor.at_end(); cursor.take_bytes(1)) {
      words.add_lines(cursor.take_bytes(reader.measure_words(cursor.rest())));
      if (cursor.at_end()) break;
      const std::string_view pattern = cursor.take_bytes(cursor.rest().find('\n'));
      if (reader.read(pattern, words)) {
        if (words.total_length() > max_list_length) cursor.fail(faults::list_too_long, pattern);
      } else if (seen.insert(pattern).second) {
        expressions_.push_back(pattern);
        expression_length += pattern.size();
        if (expression_length > max_total_expression_length) {
          cursor.fail(faults::expressions_too_long, pattern.substr(0, 1));
        }
      }
    }
    patterns_.names_carriage_return = list_.find('\r') != std::string_view::npos;
  }

  [[nodiscard]] bool spells_capital() const {
    for (std::size_t i = 0; i < patterns_.words.size(); ++i) {
      if (word_spells_capital(patterns_.words[i], options_.locale)) return true;
    }
    return std::any_of(expressions_.begin(), expressions_.end(), [&](std::string_view pattern) {
      return expression_spells_capital({list_, pattern, options_});
    });
  }

  void add_expressions() {
    std::vector<Diagnostic> faults;
    for (const std::string_view pattern : expressions_) {
      try {
        add(scan({list_, pattern, options_}));
      } catch (const Error& error) {
        faults.push_back(error.faults().front());
        if (regular_.is_full() || bytewise_.is_full() || irregular_.is_full()) break;
      }
    }
    if (faults.empty() && lesser_fault_) faults.push_back(*lesser_fault_);
    if (!faults.empty()) throw Error(std::move(faults));
    for (Choices* choices : {&regular_, &bytewise_, &irregular_}) choices->finish();
  }

  void add(const Scanned& scanned) {
    if (find_back_reference(scanned.tokens) == nullptr) {
      (is_bytewise(scanned.tokens) ? bytewise_ : regular_).add(scanned.tokens);
    } else {
      check_posix_limits(scanned.tokens, whole_);
      patterns_.irregular.push_back(posix_form(scanned.tokens, whole_));
      irregular_.add(scanned.tokens);
    }
    patterns_.names_carriage_return |= spells(scanned.tokens, [](Char c) { return c == '\r'; });
    patterns_.warnings.insert(patterns_.warnings.end(), scanned.warnings.begin(),
                              scanned.warnings.end());
    if (!lesser_fault_) lesser_fault_ = scanned.lesser_fault;
    if (!patterns_.newline_warning) {
      patterns_.newline_warning = newline_warning(whole_, scanned.tokens);
    }
  }

  std::string_view list_;
  Options options_;
  Cursor whole_;
  Patterns patterns_;
  /// The patterns that are not plain, each once.
  std::vector<std::string_view> expressions_;
  Choices regular_{whole_, patterns_.tree};
  Choices bytewise_{whole_, patterns_.bytewise};
  Choices irregular_{whole_, patterns_.irregular_superset};
  std::optional<Diagnostic> lesser_fault_;
};

}  // namespace

Patterns parse_patterns(std::string_view list, const Options& options) {
  return ListParser(list, options).run();
}

NodeId parse_expression(std::string_view text, const Options& options, Tree& tree) {
  Options decided = options;
  const Cursor cursor(text, text, decided);
  if (options.letter_case == Case::smart) {
    decided.letter_case = expression_spells_capital(cursor) ? Case::exact : Case::ignore;
  }
  const Scanned scanned = scan(cursor);
  if (scanned.lesser_fault) throw Error({*scanned.lesser_fault});
  if (const Token* reference = find_back_reference(scanned.tokens)) {
    cursor.fail(faults::irregular_back_reference, reference->text);
  }
  return Builder(cursor, tree).build(scanned.tokens);
}

NodeId add_word(std::string_view word, const unicode::Locale& locale, Case letter_case,
                Tree& tree) {
  std::vector<NodeId> parts;
  while (!word.empty()) {
    const unicode::Decoded decoded = unicode::decode_first(word, locale.encoding());
    const unicode::CharSet letter(decoded.value);
    parts.push_back(
        tree.chars(letter_case == Case::ignore ? locale.with_case_variants(letter) : letter));
    word.remove_prefix(decoded.length);
  }
  return tree.concat(parts);
}

}  // namespace bsgrep::syntax
