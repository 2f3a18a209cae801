#include "syntax/lower/reading.hpp"

#include <algorithm>

namespace bsgrep::syntax {
namespace {

using unicode::WordRule;

/// `[^\r]$` asks whether a line lacks the CR, where `[^\r]*$` only steps around it.
bool asks_for_missing_cr(const ast::Node& node) {
  const SetExpression not_cr{true, {SetItem::character('\r')}};
  const auto are_the_idiom = [&](const ast::Node& left, const ast::Node& right) {
    const auto* const set = left.as<ast::Set>();
    const auto* const anchor = right.as<ast::Anchor>();
    return set != nullptr && set->members == not_cr && anchor != nullptr &&
           anchor->assertion == line_end;
  };
  return node.as<ast::Sequence>() != nullptr &&
         std::adjacent_find(node.children.begin(), node.children.end(), are_the_idiom) !=
             node.children.end();
}

bool names_cr(const ast::Node& node) {
  if (const auto* const text = node.as<ast::Text>()) {
    return text->characters.find('\r') != std::u32string::npos;
  }
  const auto* const set = node.as<ast::Set>();
  if (set == nullptr) return asks_for_missing_cr(node);
  const auto is_an_end = [](const SetItem& item) {
    return item.range.first == '\r' || item.range.last == '\r';
  };
  const std::vector<SetItem>& items = set->members.items;
  return !set->members.negated && std::any_of(items.begin(), items.end(), is_an_end);
}

bool names_stray_byte(const ast::Node& node) {
  if (const auto* const text = node.as<ast::Text>()) {
    return std::any_of(text->characters.begin(), text->characters.end(), unicode::is_stray_byte);
  }
  const auto has_one = [](const SetItem& item) {
    return item.kind == SetItem::Kind::as_is && !item.members->empty() &&
           unicode::is_stray_byte(item.members->ranges().back().last);
  };
  const auto* const set = node.as<ast::Set>();
  return set != nullptr &&
         std::any_of(set->members.items.begin(), set->members.items.end(), has_one);
}

template <class Predicate>
bool has_anchor(const Ast& pattern, Predicate holds) {
  return ast::any_node(pattern.root, [&](const ast::Node& node) {
    const auto* const anchor = node.as<ast::Anchor>();
    return anchor != nullptr && holds(*anchor);
  });
}

/// As in GNU grep, the bytes E2 80 find every character that begins with them. Only characters can
/// tell where a word ends, though.
bool reads_bytes(const Ast& pattern, Frame frame) {
  if (!ast::any_node(pattern.root, names_stray_byte)) return false;
  if (pattern.dialect == Dialect::ripgrep) return true;
  return frame.extent != Extent::word &&
         !has_anchor(pattern,
                     [](ast::Anchor anchor) { return anchor.assertion.concerns_words(); }) &&
         !pattern.has<ast::BackReference, ast::Intersection, ast::Complement, ast::Opaque>();
}

Reading ripgrep_reading(const Ast& pattern, const Options& options, Reading reading) {
  const bool is_unicode = options.repertoire == Repertoire::unicode;
  reading.extent_words = is_unicode ? Words::unicode : Words::ascii;
  const bool needs_unicode =
      (is_unicode && reading.frame.extent == Extent::word) ||
      has_anchor(pattern, [](ast::Anchor anchor) {
        return anchor.assertion.concerns_words() && anchor.words != Words::ascii;
      });
  const bool needs_ascii = !is_unicode || has_anchor(pattern, [](ast::Anchor anchor) {
    return anchor.assertion.concerns_words() && anchor.words == Words::ascii;
  });
  const bool tells_unicode = reading.unit == Unit::characters && (needs_unicode || !needs_ascii);
  reading.words = tells_unicode ? WordRule::unicode : WordRule::ascii;
  if (reading.frame.terminator != '\n') reading.extent_edge = Edge::newline;

  // Across lines, only its anchors know of CR.
  if (reading.frame.reach == Reach::text && reading.frame.final_cr == FinalCr::line_ending) {
    reading.frame.final_cr = FinalCr::data;
    reading.extent_edge = Edge::crlf;
  }
  return reading;
}

bool is_irregular(const ast::Node& node, const Reading& reading) {
  if (const auto* const repeat = node.as<ast::Repeat>(); repeat && repeat->bounds.max == 0) {
    return false;
  }
  if (const auto* const anchor = node.as<ast::Anchor>()) return !reading.can_express(*anchor);
  return node.as<ast::BackReference>() || node.as<ast::LookAround>() || node.as<ast::Atomic>() ||
         node.as<ast::Keep>() || node.as<ast::Opaque>() ||
         std::any_of(node.children.begin(), node.children.end(),
                     [&](const ast::Node& child) { return is_irregular(child, reading); });
}

}  // namespace

bool Reading::can_express(const ast::Anchor& anchor) const {
  if (anchor.assertion.concerns_words()) {
    return anchor.words == Words::locale ||
           words == (anchor.words == Words::ascii ? WordRule::ascii : WordRule::unicode);
  }
  switch (anchor.edge) {
    case Edge::line: return true;
    case Edge::text: return frame.reach == Reach::line;
    case Edge::newline: return frame.terminator == '\n';
    case Edge::crlf: break;
  }
  return false;
}

Reading reading_of(const Ast& pattern, const Options& options, Frame frame) {
  Reading reading{.preference = preference_of(pattern.dialect),
                  .frame = frame,
                  .unit = reads_bytes(pattern, frame) ? Unit::bytes : Unit::characters,
                  .words = word_rule_of(pattern.dialect, options)};
  if (pattern.dialect == Dialect::ripgrep) return ripgrep_reading(pattern, options, reading);
  if (ast::any_node(pattern.root, names_cr)) reading.frame.final_cr = FinalCr::data;
  return reading;
}

unicode::WordRule word_rule_of(Dialect dialect, const Options& options) {
  switch (dialect) {
    case Dialect::perl: return WordRule::ascii;
    case Dialect::unicode_perl: return WordRule::ucp;
    case Dialect::ripgrep:
      return options.repertoire == Repertoire::unicode ? WordRule::unicode : WordRule::ascii;
    default: return options.joins_accents() ? WordRule::with_marks : WordRule::locale;
  }
}

bool is_regular(const Ast& pattern, const Reading& reading) {
  const Extent extent = reading.frame.extent;
  return (extent == Extent::anywhere || reading.can_express(reading.start_of_extent())) &&
         !is_irregular(pattern.root, reading);
}

}  // namespace bsgrep::syntax
