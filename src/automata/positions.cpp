#include "automata/positions.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "automata/too_large.hpp"

namespace bsgrep::automata {

std::size_t Positions::position_count() const {
  return std::count_if(labels_.begin(), labels_.end(),
                       [](const VertexLabel& label) { return label.role != Role::junction; });
}

Summary Positions::Builder::leaf(VertexLabel label) {
  const Vertex position = add(label);
  return {.nullable = false, .first = position, .last = position};
}

Summary Positions::Builder::concat(Summary left, Summary right) {
  link(left.last, right.first);
  return {.nullable = left.nullable && right.nullable,
          .first = left.nullable ? unite_firsts(left.first, right.first) : left.first,
          .last = right.nullable ? unite_lasts(left.last, right.last) : right.last};
}

Summary Positions::Builder::alternate(Summary left, Summary right) {
  return {.nullable = left.nullable || right.nullable,
          .first = unite_firsts(left.first, right.first),
          .last = unite_lasts(left.last, right.last)};
}

Summary Positions::Builder::one_or_more(Summary body) {
  link(body.last, body.first);
  return body;
}

Vertex Positions::Builder::unite_firsts(Vertex a, Vertex b) {
  if (a == Vertex::none || b == Vertex::none) return std::min(a, b);
  const Vertex both = add({.role = Role::junction});
  link(both, a);
  link(both, b);
  return both;
}

Vertex Positions::Builder::unite_lasts(Vertex a, Vertex b) {
  if (a == Vertex::none || b == Vertex::none) return std::min(a, b);
  // A junction that leads nowhere yet can take more members. The way out of x{0,n} then stays
  // short.
  if (positions_[b].role == Role::junction && !leads_on_[index(b)]) {
    link(a, b);
    return b;
  }
  const Vertex both = add({.role = Role::junction});
  link(a, both);
  link(b, both);
  return both;
}

void Positions::Builder::link(Vertex last, Vertex first) {
  if (last == Vertex::none || first == Vertex::none) return;
  edges_.emplace_back(last, first);
  leads_on_[index(last)] = true;
}

ClassId Positions::Builder::add_class(SymbolSet symbols) {
  positions_.classes_.push_back(std::move(symbols));
  return static_cast<ClassId>(positions_.classes_.size() - 1);
}

Vertex Positions::Builder::add(VertexLabel label) {
  if (positions_.labels_.size() == max_vertices) refuse();
  positions_.labels_.push_back(label);
  leads_on_.push_back(false);
  return static_cast<Vertex>(positions_.labels_.size() - 1);
}

void Positions::Builder::refuse() {
  throw TooManyPositions("the pattern is too large: with its repeats written out, the limit is " +
                         std::to_string(max_vertices) + " characters and operators");
}

Positions Positions::Builder::finish(Vertex first, Vertex absorbing) && {
  std::vector<std::uint32_t>& bounds = positions_.bounds_;
  bounds.resize(positions_.labels_.size() + 1);
  for (const auto& [from, to] : edges_) ++bounds[index(from)];
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  positions_.targets_.resize(edges_.size());
  for (const auto& [from, to] : edges_) positions_.targets_[--bounds[index(from)]] = to;
  positions_.first_ = first;
  positions_.absorbing_ = absorbing;
  return std::move(positions_);
}

}  // namespace bsgrep::automata
