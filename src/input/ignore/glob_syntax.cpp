#include "input/ignore/glob_syntax.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "unicode/encoding.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void add_range(ByteSet& bytes, unsigned char first, unsigned char last) {
  for (unsigned byte = first; byte <= last; ++byte) bytes.set(byte);
}

ByteSet within_a_name() { return ~ByteSet().set('/'); }

/// The steps of a glob, in the making.
class GlobBuilder {
 public:
  using Kind = Glob::Step::Kind;

  explicit GlobBuilder(Case letter_case) : case_(letter_case) {}

  [[nodiscard]] ByteSet folded(ByteSet bytes) const {
    if (case_ == Case::exact) return bytes;
    for (std::size_t upper = 'A', lower = 'a'; upper <= 'Z'; ++upper, ++lower) {
      if (bytes[upper] || bytes[lower]) bytes.set(upper).set(lower);
    }
    return bytes;
  }

  void one_of(const ByteSet& bytes) { steps_.push_back({Kind::byte, bytes}); }
  void literal(char byte) { one_of(folded(ByteSet().set(static_cast<unsigned char>(byte)))); }
  void star() { steps_.push_back({Kind::star, within_a_name()}); }
  void anything() { steps_.push_back({Kind::star, ~ByteSet()}); }

  /// `**/`
  void any_folders() {
    const std::size_t skip = leave(Kind::fork);
    anything();
    literal('/');
    arrive(skip);
  }

  /// Adds a fork or a jump, whose target is wherever arrive() is called for it.
  std::size_t leave(Kind kind) {
    steps_.push_back({kind});
    return steps_.size() - 1;
  }
  void arrive(std::size_t from) { steps_[from].target = steps_.size(); }

  /// Makes a fork go to its target alone.
  void close(std::size_t fork) { steps_[fork].kind = Kind::jump; }
  void drop_from(std::size_t step) { steps_.resize(step); }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }

  Glob finish() { return Glob(std::move(steps_)); }

 private:
  Case case_;
  std::vector<Glob::Step> steps_;
};

// Git's dialect.

struct NamedClass {
  std::string_view name;
  std::string_view ranges;  ///< pairs of a first and a last byte
};

constexpr auto named_classes = std::to_array<NamedClass>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\n\r\r  "},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
});

bool add_class(ByteSet& bytes, std::string_view name) {
  for (const auto& [class_name, ranges] : named_classes) {
    if (class_name != name) continue;
    for (std::size_t i = 0; i < ranges.size(); i += 2) add_range(bytes, ranges[i], ranges[i + 1]);
    return true;
  }
  return false;
}

/// One byte, which a backslash may quote.
std::optional<char> take_literal(std::string_view& text) {
  take(text, "\\");
  if (text.empty()) return std::nullopt;
  const char byte = text.front();
  text.remove_prefix(1);
  return byte;
}

/// The name of a `[:name:]`.
std::optional<std::string_view> take_class_name(std::string_view& text) {
  if (!text.starts_with("[:")) return std::nullopt;
  const std::size_t close = text.find(']');
  if (close == std::string_view::npos || close < 3 || text[close - 1] != ':') return std::nullopt;
  const std::string_view name = text.substr(2, close - 3);
  text.remove_prefix(close + 1);
  return name;
}

/// After its `[`.
bool take_git_bracket(std::string_view& text, GlobBuilder& glob) {
  const bool negated = take(text, "!") || take(text, "^");
  ByteSet bytes;
  do {
    if (const auto name = take_class_name(text)) {
      if (!add_class(bytes, *name)) return false;
      continue;
    }
    const std::optional<char> first = take_literal(text);
    const auto last = !text.starts_with("-]") && take(text, "-") ? take_literal(text) : first;
    if (!first || !last) return false;
    add_range(bytes, *first, *first);  // even if the range is reversed
    add_range(bytes, *first, *last);
  } while (!take(text, "]"));
  bytes = glob.folded(bytes);
  glob.one_of((negated ? ~bytes : bytes) & within_a_name());
  return true;
}

// Ripgrep's dialect.

class RipgrepGlobParser {
 public:
  RipgrepGlobParser(std::string_view text, Case letter_case, OpenBracket open_bracket)
      : whole_(text), text_(text), open_bracket_(open_bracket), glob_(letter_case) {}

  Glob parse() {
    if (text_ == "**") text_ = "**/*";
    while (!text_.empty()) take_token();
    if (!groups_.empty()) {
      fail("unclosed alternate group; missing '}' (maybe escape '{' with '[{]'?)");
    }
    return glob_.finish();
  }

 private:
  /// Each alternative is a fork to the next one, its steps, and a jump to the end.
  struct Group {
    std::size_t begin;
    std::size_t fork;  ///< of the alternative that is being read
    std::vector<std::size_t> jumps;
  };

  [[noreturn]] void fail(const std::string& reason) const { throw GlobError(whole_, reason); }

  void take_token() {
    const bool starts_name = at_start_of_name();
    if (take(text_, "**")) return take_double_star(starts_name);
    if (take(text_, "*")) return glob_.star();
    if (take(text_, "?")) return glob_.one_of(within_a_name());
    if (take(text_, "{")) return open_group();
    if (take(text_, "}")) return close_group();
    if (!groups_.empty() && take(text_, ",")) {
      end_alternative();
      groups_.back().fork = glob_.leave(GlobBuilder::Kind::fork);
      return;
    }
    if (text_.starts_with('[') && take_bracket()) return;
    const std::optional<char> byte = take_literal(text_);
    if (!byte) fail("dangling '\\'");
    glob_.literal(*byte);
  }

  [[nodiscard]] bool at_start_of_alternative() const {
    return glob_.size() == (groups_.empty() ? 0 : groups_.back().fork + 1);
  }

  [[nodiscard]] bool at_start_of_name() const {
    return at_start_of_alternative() || whole_[whole_.size() - text_.size() - 1] == '/';
  }

  void take_double_star(bool starts_name) {
    const bool ends_alternative =
        text_.empty() || (!groups_.empty() && (text_.starts_with(',') || text_.starts_with('}')));
    if (starts_name && take(text_, "/")) return glob_.any_folders();
    if (starts_name && ends_alternative && !at_start_of_alternative()) return glob_.anything();
    glob_.star();
  }

  void open_group() {
    const std::size_t fork = glob_.leave(GlobBuilder::Kind::fork);
    groups_.push_back({fork, fork});
  }

  /// An empty alternative does not count.
  void end_alternative() {
    Group& group = groups_.back();
    if (at_start_of_alternative()) return glob_.drop_from(group.fork);
    group.jumps.push_back(glob_.leave(GlobBuilder::Kind::jump));
    glob_.arrive(group.fork);
  }

  void close_group() {
    if (groups_.empty()) {
      fail("unopened alternate group; missing '{' (maybe escape '}' with '[}]'?)");
    }
    end_alternative();
    const Group& group = groups_.back();
    if (glob_.size() > group.begin) glob_.one_of({});  // past the last alternative lies no match
    for (const std::size_t jump : group.jumps) glob_.arrive(jump);
    groups_.pop_back();
  }

  /// Takes nothing unless it is closed.
  bool take_bracket() {
    std::string_view rest = text_.substr(1);
    const bool negated = take(rest, "!") || take(rest, "^");
    const std::size_t close = rest.find(']', 1);
    if (close == std::string_view::npos && open_bracket_ == OpenBracket::literal) return false;
    const ByteSet bytes = glob_.folded(members_of(rest.substr(0, close)));
    if (close == std::string_view::npos) fail("unclosed character class; missing ']'");
    glob_.one_of(negated ? ~bytes : bytes);
    text_ = rest.substr(close + 1);
    return true;
  }

  /// A character beyond ASCII stands for each of its bytes.
  [[nodiscard]] ByteSet members_of(std::string_view list) const {
    ByteSet bytes;
    const auto take_character = [&] {
      const std::string_view character = list.substr(0, unicode::decode_first(list).length);
      list.remove_prefix(character.size());
      for (const char byte : character) add_range(bytes, byte, byte);
      return std::string(character);
    };
    while (!list.empty()) {
      const std::string first = take_character();
      while (list.size() > 1 && take(list, "-")) {
        const std::string last = take_character();
        if (last < first) fail(("invalid range; '" + first).append("' > '").append(last) + '\'');
        add_range(bytes, first.back(), last.front());
      }
    }
    return bytes;
  }

  std::string_view whole_;
  std::string_view text_;
  OpenBracket open_bracket_;
  GlobBuilder glob_;
  std::vector<Group> groups_;
};

}  // namespace

std::optional<Glob> parse_git_glob(std::string_view text, Case letter_case) {
  GlobBuilder glob(letter_case);
  for (bool starts_name = true; !text.empty();) {
    const std::size_t stars = std::min(text.find_first_not_of('*'), text.size());
    const bool spans_folders = std::exchange(starts_name, false) && stars >= 2;
    text.remove_prefix(stars);
    if (spans_folders && text.empty()) {
      glob.anything();
    } else if (spans_folders && (take(text, "/") || take(text, "\\/"))) {
      glob.any_folders();
      starts_name = true;
    } else if (stars > 0) {
      glob.star();
    } else if (take(text, "?")) {
      glob.one_of(within_a_name());
    } else if (take(text, "[")) {
      if (!take_git_bracket(text, glob)) return std::nullopt;
    } else {
      const std::optional<char> byte = take_literal(text);
      if (!byte) return std::nullopt;
      glob.literal(*byte);
      starts_name = byte == '/';
    }
  }
  return glob.finish();
}

Glob parse_ripgrep_glob(std::string_view text, Case letter_case, OpenBracket open_bracket) {
  return RipgrepGlobParser(text, letter_case, open_bracket).parse();
}

}  // namespace bsgrep::input
