#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/ids.hpp"
#include "syntax/assertion.hpp"

namespace bsgrep::automata {

/// A position, or a junction that stands for a set of positions.
enum class Vertex : std::uint32_t { none = ~0U };

enum class ClassId : std::uint32_t {};

enum class Role : std::uint8_t {
  symbols,     ///< a position that reads one symbol of a class
  assertion,   ///< a position that reads nothing, where its condition holds
  end_marker,  ///< the position after a whole expression
  junction,
};

struct VertexLabel {
  Role role;
  syntax::Assertion assertion;  ///< of Role::assertion
  ClassId symbols{};            ///< of Role::symbols
  Tag tag = Tag::none;          ///< of Role::end_marker
};

/// What the construction knows of a subexpression. Vertex::none is the empty set.
struct Summary {
  bool nullable = false;
  Vertex first = Vertex::none;
  Vertex last = Vertex::none;
};

/// The numbered leaves of an expression, and which may follow which.
///
/// Written out, follow sets are quadratic in the expression, so they are shared. The union of two
/// first sets is a junction that leads to both, and the union of two last sets a junction that
/// both lead to. "All of this first set follow all of that last set" is then a single edge, and
/// follow(p) is the positions that p reaches through junctions alone.
class Positions {
 public:
  class Builder;

  [[nodiscard]] std::size_t vertex_count() const { return labels_.size(); }
  [[nodiscard]] std::size_t position_count() const;
  const VertexLabel& operator[](Vertex vertex) const { return labels_[index(vertex)]; }
  const SymbolSet& operator[](ClassId id) const { return classes_[index(id)]; }

  [[nodiscard]] std::span<const Vertex> successors(Vertex vertex) const {
    const std::size_t at = index(vertex);
    return std::span(targets_).subspan(bounds_[at], bounds_[at + 1] - bounds_[at]);
  }

  /// The first set of the whole, end markers included.
  [[nodiscard]] Vertex first() const { return first_; }

  /// The position of a closing `[any]*`: a state that holds it accepts whatever comes.
  [[nodiscard]] Vertex absorbing() const { return absorbing_; }

 private:
  std::vector<VertexLabel> labels_;
  std::vector<SymbolSet> classes_;
  std::vector<std::uint32_t> bounds_;
  std::vector<Vertex> targets_;
  Vertex first_ = Vertex::none;
  Vertex absorbing_ = Vertex::none;
};

/// The rules for nullable, first, last and follow, one function each.
class Positions::Builder {
 public:
  static constexpr Summary empty_word{.nullable = true};
  static constexpr Summary nothing{};

  ClassId add_class(SymbolSet symbols);
  /// Throws TooLarge past `max_vertices`.
  Vertex add(VertexLabel label);
  void link(Vertex last, Vertex first);

  Summary leaf(VertexLabel label);
  Summary concat(Summary left, Summary right);
  Summary alternate(Summary left, Summary right);
  Summary one_or_more(Summary body);
  static Summary optional(Summary body) { return {true, body.first, body.last}; }

  Positions finish(Vertex first, Vertex absorbing = Vertex::none) &&;

  static constexpr std::size_t max_vertices = 8'000'000;
  [[noreturn]] static void refuse();

 private:
  Vertex unite_firsts(Vertex a, Vertex b);
  Vertex unite_lasts(Vertex a, Vertex b);

  Positions positions_;
  std::vector<std::pair<Vertex, Vertex>> edges_;
  std::vector<bool> leads_on_;
};

}  // namespace bsgrep::automata
