#include "automata/text/list_positions.hpp"

#include <algorithm>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "automata/embed.hpp"
#include "automata/number_positions.hpp"
#include "automata/position_stepper.hpp"
#include "automata/text/numbered_expression.hpp"
#include "automata/text/spelling.hpp"
#include "automata/too_large.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::automata {
namespace {

/// The listing is quadratic.
constexpr std::size_t max_listed = 10'000;

Positions positions_of(const Language& language, const Alphabet& alphabet) {
  if (const auto* tree = std::get_if<syntax::Tree>(&language)) {
    const syntax::NodeId root = tree->root();
    return number_positions(*tree, {&root, 1}, alphabet);
  }
  Positions::Builder builder;
  const Summary edges = embed(dfa_at(Stage::minimal, language, alphabet), builder);
  const Summary marker = builder.leaf({.role = Role::end_marker, .tag = Tag::first});
  const Summary whole = builder.concat(edges, marker);
  return std::move(builder).finish(whole.first);
}

std::string spell_assertion(syntax::Assertion assertion) {
  constexpr std::array<std::pair<syntax::Assertion, const char*>, 6> names{{
      {syntax::line_start, "^"},
      {syntax::line_end, "$"},
      {syntax::word_start, "\\<"},
      {syntax::word_end, "\\>"},
      {syntax::word_boundary, "\\b"},
      {syntax::no_word_boundary, "\\B"},
  }};
  for (const auto& [known, name] : names) {
    if (assertion == known) return name;
  }
  return "{assertion}";
}

std::string padded(std::string text, std::size_t width) {
  const auto continuations = std::count_if(text.begin(), text.end(), unicode::is_continuation);
  text.resize(std::max(text.size() + 2, width + continuations), ' ');
  return text;
}

class Listing {
 public:
  Listing(const Positions& positions, const Alphabet& alphabet)
      : positions_(positions), alphabet_(alphabet), stepper_(positions, alphabet) {
    for (std::uint32_t i = 0; i < positions.vertex_count(); ++i) {
      if (positions[Vertex{i}].role != Role::junction) {
        vertices_.push_back(Vertex{i});
        labels_.push_back(spell(positions[Vertex{i}]));
      }
      numbers_.push_back(vertices_.size());
    }
  }

  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }

  void write_summary(std::ostream& out) {
    std::vector<std::size_t> first = numbers_of(stepper_.first());
    const bool nullable = holds_marker(first);
    if (nullable) first.pop_back();
    std::vector<std::size_t> last;
    for (const Vertex vertex : vertices_) {
      if (holds_marker(numbers_of(stepper_.follow(vertex)))) {
        last.push_back(numbers_[index(vertex)]);
      }
    }
    out << "nullable    " << (nullable ? "yes" : "no") << "\nfirst       " << braced(first)
        << "\nlast        " << braced(last) << '\n';
  }

  void write_follow(std::ostream& out) {
    constexpr std::size_t width = 12;
    out << padded("position", width) << padded("reads", width) << "follow\n";
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      out << padded(std::to_string(i + 1), width) << padded(labels_[i], width)
          << braced(numbers_of(stepper_.follow(vertices_[i]))) << '\n';
    }
  }

 private:
  std::string spell(const VertexLabel& label) {
    if (label.role == Role::end_marker) return "#";
    if (label.role == Role::assertion) return spell_assertion(label.assertion);
    const auto [entry, is_new] = spellings_.try_emplace(label.symbols);
    if (is_new) {
      const unicode::CharSet set = alphabet_.characters_in(positions_[label.symbols]);
      entry->second = set.empty() ? "∅" : speller_.spell(set);
    }
    return entry->second;
  }

  [[nodiscard]] std::vector<std::size_t> numbers_of(Key members) const {
    std::vector<std::size_t> numbers;
    for (const std::uint32_t member : members) numbers.push_back(numbers_[member]);
    return numbers;
  }

  [[nodiscard]] bool holds_marker(const std::vector<std::size_t>& numbers) const {
    return !numbers.empty() && numbers.back() == vertices_.size();
  }

  static std::string braced(const std::vector<std::size_t>& numbers) {
    std::string text = "{";
    for (const std::size_t number : numbers) {
      if (text.size() > 1) text += ", ";
      text += std::to_string(number);
    }
    return text + '}';
  }

  const Positions& positions_;
  const Alphabet& alphabet_;
  PositionStepper stepper_;
  Speller speller_;
  std::map<ClassId, std::string> spellings_;
  /// One of each for every position, the end marker last.
  std::vector<Vertex> vertices_;
  std::vector<std::string> labels_;
  /// For every vertex that is a position, its number from 1.
  std::vector<std::size_t> numbers_;
};

}  // namespace

void list_positions(std::ostream& out, const Language& language, const Alphabet& alphabet) {
  const Positions positions = positions_of(language, alphabet);
  if (positions.position_count() - 1 > max_listed) {
    throw TooLarge("there are too many positions to list: the limit is " +
                   std::to_string(max_listed));
  }
  Listing listing(positions, alphabet);
  const std::string expression = numbered_expression(language, alphabet, listing.labels());
  out << "expression  " << expression << '\n';
  listing.write_summary(out);
  out << '\n';
  listing.write_follow(out);
}

}  // namespace bsgrep::automata
