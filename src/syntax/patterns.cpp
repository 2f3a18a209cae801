#include "syntax/patterns.hpp"

#include <unordered_set>
#include <utility>

#include "syntax/limits.hpp"
#include "syntax/lower/lower.hpp"
#include "syntax/parse.hpp"
#include "syntax/plain.hpp"
#include "syntax/ripgrep/parser.hpp"
#include "syntax/smart_case.hpp"

namespace bsgrep::syntax {
namespace {

/// The first back-reference that counts: one that is repeated no times leaves a pattern regular.
const ast::Node* find_back_reference(const ast::Node& node) {
  if (node.as<ast::BackReference>() != nullptr) return &node;
  const auto* const repeat = node.as<ast::Repeat>();
  if (repeat != nullptr && repeat->bounds.max == 0) return nullptr;
  for (const ast::Node& child : node.children) {
    if (const ast::Node* const found = find_back_reference(child)) return found;
  }
  return nullptr;
}

void refuse_back_reference(const Ast& pattern, const Fault& fault) {
  if (const ast::Node* const found = find_back_reference(pattern.root)) {
    throw Error({fault.at(found->place.offset, found->place.length)});
  }
}

class ListParser {
 public:
  ListParser(std::string_view list, const Options& options, Frame frame, Identity identity)
      : list_(list), frame_(frame), identity_(identity), patterns_{adapted_to_syntax(options)} {}

  Patterns run(const Inspector& inspect) && {
    if (list_.size() > max_list_length) whole().fail(faults::list_too_long, list_.substr(0, 1));
    if (identity_ == Identity::whole_list) set_words_apart();
    // Where the first pattern wins, words could not keep their place among the others.
    const bool order_counts = preference_of(usual_dialect(options())) == Preference::first;
    if (identity_ == Identity::each_pattern || (order_counts && !texts_.empty())) take_all();
    if (options().letter_case == Case::smart) decide_case();
    parse_expressions(inspect);
    return std::move(patterns_);
  }

 private:
  [[nodiscard]] const Options& options() const { return patterns_.options; }
  [[nodiscard]] Cursor whole() const { return {list_, list_, options()}; }
  std::string_view take_pattern(Cursor& cursor) const {
    return cursor.take_bytes(cursor.rest().find(options().separator));
  }

  void set_words_apart() {
    PlainReader reader(list_, options());
    WordList& words = patterns_.words;
    words.reserve(list_.size());
    std::unordered_set<std::string_view> seen;
    for (Cursor cursor = whole(); !cursor.at_end(); cursor.take_bytes(1)) {
      words.add_lines(cursor.take_bytes(reader.measure_words(cursor.rest())));
      if (cursor.at_end()) break;
      const std::string_view pattern = take_pattern(cursor);
      if (reader.read(pattern, words)) {
        if (words.total_length() > max_list_length) cursor.fail(faults::list_too_long, pattern);
      } else if (seen.insert(pattern).second) {
        add_text(pattern);
      }
    }
  }

  void take_all() {
    patterns_.words = {};
    texts_.clear();
    total_length_ = 0;
    for (const std::string_view text : all_texts()) add_text(text);
  }

  [[nodiscard]] std::vector<std::string_view> all_texts() const {
    std::vector<std::string_view> texts;
    for (Cursor cursor = whole(); !cursor.at_end(); cursor.take_bytes(1)) {
      texts.push_back(take_pattern(cursor));
    }
    return texts;
  }

  void add_text(std::string_view pattern) {
    texts_.push_back(pattern);
    total_length_ += pattern.size();
    if (total_length_ > max_total_expression_length) {
      whole().fail(faults::expressions_too_long, pattern.substr(0, 1));
    }
  }

  void decide_case() {
    patterns_.options.letter_case = Case::exact;
    if (options().syntax >= Syntax::ripgrep) {
      if (ripgrep_ignores_case(all_texts(), options())) {
        patterns_.options.letter_case = Case::ignore;
      }
      return;
    }
    SmartCase smart(options().locale);
    for (std::size_t i = 0; i < patterns_.words.size(); ++i) smart.see(patterns_.words[i]);
    try {
      for (const std::string_view text : texts_) smart.see(parse({list_, text, options()}, frame_));
    } catch (const Error&) {
      return;  // The fault is reported later, together with those of the other patterns.
    }
    patterns_.options.letter_case = smart.decision();
  }

  void parse_expressions(const Inspector& inspect) {
    std::vector<Diagnostic> faults;
    patterns_.expressions.reserve(texts_.size());
    for (const std::string_view text : texts_) {
      try {
        add(parse({list_, text, options()}, frame_));
        if (inspect) inspect(patterns_.expressions.back(), patterns_, texts_.size());
      } catch (const Error& error) {
        faults.push_back(error.faults().front());
      }
    }
    if (faults.empty() && !lesser_faults_.empty()) faults.push_back(lesser_faults_.front());
    if (faults.empty()) return;
    if (usual_dialect(options()) == Dialect::ripgrep) {
      faults.resize(1);
      const std::string message = ripgrep_message(texts_, options());
      if (!message.empty()) faults[0].gnu_message = message;
    }
    throw Error(std::move(faults));
  }

  void add(Ast pattern) {
    if (pattern.has<ast::Intersection, ast::Complement>()) {
      refuse_back_reference(pattern, faults::irregular_set_operator);
      pattern.group_count = 0;  // These match in no particular way, so their groups have no place.
    }
    for (Diagnostic& warning : std::exchange(pattern.warnings, {})) {
      patterns_.warnings.push_back(std::move(warning));
    }
    if (lesser_faults_.empty()) lesser_faults_ = std::move(pattern.lesser_faults);
    pattern.id = static_cast<PatternId>(patterns_.expressions.size());
    patterns_.expressions.push_back(std::move(pattern));
  }

  std::string_view list_;
  Frame frame_;
  Identity identity_;
  Patterns patterns_;
  /// The patterns that are not among the words.
  std::vector<std::string_view> texts_;
  std::size_t total_length_ = 0;
  std::vector<Diagnostic> lesser_faults_;
};

}  // namespace

Patterns parse_patterns(std::string_view list, const Options& options, Frame frame,
                        Identity identity, const Inspector& inspect) {
  return ListParser(list, options, frame, identity).run(inspect);
}

Ast any_word(const WordList& words, const Options& options) {
  Ast pattern{.dialect = usual_dialect(options), .root = {ast::Choice{}}};
  const Folding folding =
      options.repertoire == Repertoire::ascii ? Folding::ascii : Folding::locale;
  for (std::size_t i = 0; i < words.size(); ++i) {
    ast::Text text{.folding = options.letter_case == Case::ignore ? folding : Folding::none};
    for (std::string_view rest = words[i]; !rest.empty();) {
      const unicode::Decoded decoded = unicode::decode_first(rest, options.locale.encoding());
      text.characters += decoded.value;
      rest.remove_prefix(decoded.length);
    }
    pattern.root.children.push_back({std::move(text)});
  }
  return pattern;
}

NodeId parse_expression(std::string_view text, const Options& options, Tree& tree) {
  const Ast pattern = parse({text, text, options}, {});
  if (!pattern.lesser_faults.empty()) throw Error(pattern.lesser_faults);
  refuse_back_reference(pattern, faults::irregular_back_reference);
  return lower(pattern, options.locale, tree);
}

}  // namespace bsgrep::syntax
