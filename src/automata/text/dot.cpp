#include "automata/text/dot.hpp"

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "automata/text/spelling.hpp"
#include "automata/text/text_form.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::automata {
namespace {

constexpr std::string_view empty_word = "ε";
constexpr std::size_t longest_label = 48;
constexpr std::string_view greyed = "color=gray60, fontcolor=gray45";

/// For the eye only: a lone sign needs no brackets, and a long list is cut short.
std::string caption(const unicode::CharSet& set, Speller& speller) {
  if (set.empty()) return "";
  std::string text;
  if (const unicode::Char c = set.ranges().front().first; set.size() == 1) {
    if (c == ' ') return "space";
    if (speller.visible().contains(c)) unicode::append_encoded(text, c);
    if (text == empty_word) return '[' + text + ']';
    if (!text.empty()) return text;
  }
  text = speller.spell(set);
  if (text == ".") return "any";
  std::size_t kept = 0;
  for (std::size_t i = 0; i < longest_label && kept < text.size(); ++i) {
    kept += unicode::decode_first(std::string_view(text).substr(kept)).length;
  }
  return kept == text.size() ? text : text.substr(0, kept) + "…";
}

/// Graphviz expands backslashes and HTML entities even between quotes.
std::string in_quotes(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
    if (c == '&') result += "amp;";
  }
  return result + '"';
}

bool is_dead(const Nfa& nfa, StateId state) {
  const std::span<const Edge> edges = nfa.edges(state);
  const auto stays = [state](const Edge& edge) { return edge.target == state; };
  return !nfa.accepts(state) && std::all_of(edges.begin(), edges.end(), stays);
}

}  // namespace

void write_dot(std::ostream& out, const Nfa& nfa) {
  Speller speller;
  std::vector<std::string> labels;
  for (const unicode::CharSet& set : nfa.sets()) labels.push_back(in_quotes(caption(set, speller)));
  const auto node = [&](StateId state) { return in_quotes(state_name(state, nfa.size())); };

  out << "digraph automaton {\n"
         "  rankdir=LR;\n"
         "  node [shape=circle, fontname=\"Helvetica\"];\n"
         "  edge [fontname=\"Courier\", arrowsize=0.7];\n"
         "  start [shape=point];\n";
  std::vector<bool> dead;
  for (std::uint32_t i = 0; i < nfa.size(); ++i) {
    dead.push_back(is_dead(nfa, StateId{i}));
    out << "  " << node(StateId{i});
    if (nfa.accepts(StateId{i})) out << " [shape=doublecircle]";
    if (dead.back()) out << " [" << greyed << ']';
    out << ";\n";
  }
  out << "  start -> " << node(nfa.start()) << ";\n";
  for (std::uint32_t i = 0; i < nfa.size(); ++i) {
    for (const Edge& edge : nfa.edges(StateId{i})) {
      if (edge.move == Move::chars && nfa.set_of(edge).empty()) continue;
      out << "  " << node(StateId{i}) << " -> " << node(edge.target) << " [label="
          << (edge.move == Move::chars ? labels[index(edge.set)] : in_quotes(empty_word));
      if (dead[index(edge.target)]) out << ", " << greyed;
      out << "];\n";
    }
  }
  out << "}\n";
}

}  // namespace bsgrep::automata
