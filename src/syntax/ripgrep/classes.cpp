#include "syntax/ripgrep/classes.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "syntax/ripgrep/escapes.hpp"

namespace bsgrep::syntax::ripgrep {
namespace {

using unicode::CharRange;
using unicode::CharSet;

/// Reads one pair of brackets.
class ClassReader {
 public:
  ClassReader(Reader& reader, std::size_t depth) : reader_(reader), depth_(depth) {}

  /// The operators bind equally, from the left, and more loosely than a row of items.
  CharSet take() {
    const bool negated = take_opening();
    CharSet members = take_operand();
    while (!reader_.take("]")) {
      const unicode::Char sign = reader_.take();
      reader_.take();
      const CharSet other = take_operand();
      if (sign == '&') members = members & other;
      if (sign == '-') members = members - other;
      if (sign == '~') members = (members - other) | (other - members);
    }
    return negated ? everything(reader_.flags) - members : members;
  }

 private:
  /// Takes with it the hyphens, or else the `]`, that are literal for coming first.
  bool take_opening() {
    const std::size_t start = reader_.offset();
    reader_.take_and_skip();
    const bool negated = reader_.sees('^');
    if (negated) reader_.take_and_skip();
    while (reader_.sees('-') || (ranges_.empty() && reader_.sees(']'))) {
      const unicode::Char c = reader_.take_and_skip();
      ranges_.push_back({c, c});
      reader_.letters = std::max(reader_.letters, Letters::small);
      if (c == ']') break;
    }
    opening_ = reader_.since(start);
    if (depth_ > max_nesting) throw Refusal{too_deep, opening_};
    return negated;
  }

  void expect_more() {
    reader_.skip_ignored();
    if (reader_.at_end()) throw Refusal{"unclosed character class", opening_};
  }

  [[nodiscard]] bool sees_operator() const {
    const std::string_view next = reader_.rest().substr(0, 2);
    return next == "&&" || next == "--" || next == "~~";
  }

  CharSet take_operand() {
    CharSet classes;
    for (expect_more(); !reader_.sees(']') && !sees_operator(); expect_more()) {
      if (!reader_.sees('[')) {
        take_range(classes);
      } else if (const std::optional<CharSet> named = take_named_class()) {
        classes |= *named;
      } else {
        classes |= ClassReader(reader_, depth_ + 1).take();
      }
    }
    const CharSet listed = CharSet(std::exchange(ranges_, {})) & everything(reader_.flags);
    return classes | folded(listed, reader_.flags);
  }

  /// `[:alpha:]` or `[:^alpha:]`. With a name that is unknown, it is a nested class.
  std::optional<CharSet> take_named_class() {
    const std::size_t start = reader_.offset();
    if (!reader_.take("[:")) return std::nullopt;
    const bool negated = reader_.take("^");
    const std::string_view name = reader_.rest().substr(0, reader_.rest().find(':'));
    const std::optional<CharSet> named = find_ascii_class(name);
    if (!named || !reader_.take(name) || !reader_.take(":]")) {
      reader_.go_back(start);
      return std::nullopt;
    }
    const CharSet members = folded(*named, reader_.flags);
    return negated ? everything(reader_.flags) - members : members;
  }

  struct Placed {
    Item item;
    Extract place;
  };

  Placed take_placed() {
    const std::size_t start = reader_.offset();
    Item item = take_item(reader_);
    return {std::move(item), reader_.since(start)};
  }

  /// Takes a hyphen that makes a range, as one before `]` or `-` does not.
  bool take_hyphen() {
    expect_more();
    const std::size_t hyphen = reader_.offset();
    if (reader_.take_and_skip() == '-' && !reader_.sees(']') && !reader_.sees('-')) return true;
    reader_.go_back(hyphen);
    return false;
  }

  Literal literal_of(const Placed& placed, std::string_view otherwise) {
    const Literal* const c = std::get_if<Literal>(&placed.item);
    if (c == nullptr) throw Refusal{otherwise, placed.place};
    if (!reader_.flags.unicode && *c >= 0x80 && !unicode::is_stray_byte(*c)) {
      reader_.defer({unicode_not_allowed, placed.place});
    }
    return *c;
  }

  void take_range(CharSet& classes) {
    const Placed first = take_placed();
    if (take_hyphen()) {
      expect_more();
      const Placed last = take_placed();
      constexpr std::string_view no_literal = "invalid range boundary, must be a literal";
      const CharRange range{literal_of(first, no_literal), literal_of(last, no_literal)};
      if (range.first > range.last) {
        throw Refusal{"invalid character class range, the start must be <= the end",
                      {first.place.begin, last.place.end}};
      }
      ranges_.push_back(range);
    } else if (const Members* const members = std::get_if<Members>(&first.item)) {
      classes |= **members;
    } else {
      const Literal c = literal_of(first, "invalid escape sequence found in character class");
      ranges_.push_back({c, c});
    }
  }

  Reader& reader_;
  std::size_t depth_;
  Extract opening_{};
  /// Of the operand that is being read.
  std::vector<CharRange> ranges_;
};

}  // namespace

CharSet take_class(Reader& reader) { return ClassReader(reader, 1).take(); }

}  // namespace bsgrep::syntax::ripgrep
