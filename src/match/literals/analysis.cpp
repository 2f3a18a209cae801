// Bottom-up, each subexpression is described by what its matches begin with, end with and hold.
// Joining the end of one part to the beginning of the next gives new things that are held.

#include "match/literals/analysis.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "match/byte_view.hpp"

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;

/// Where a long run is cut, the next sequence repeats this much, so that no key or gram is lost.
constexpr std::size_t overlap_at_cut = 8;
/// A conjunction keeps this many terms. Only a huge pattern has more, and they would add nothing.
constexpr std::size_t most_held = 64;

std::size_t longest_of(const Sequences& sequences) {
  std::size_t longest = 0;
  for (const Sequence& sequence : sequences) longest = std::max(longest, sequence.size());
  return longest;
}

/// A text that holds "abc" also holds "ab", so a choice between the two needs only the shorter.
Sequences without_extensions(const Sequences& sequences) {
  Sequences kept;
  for (const Sequence& sequence : sequences) {
    const auto is_extended = [&](const Sequence& other) {
      if (other.size() >= sequence.size()) return &other < &sequence && other == sequence;
      return std::equal(other.begin(), other.end(), sequence.begin()) ||
             std::equal(other.rbegin(), other.rend(), sequence.rbegin());
    };
    if (std::none_of(sequences.begin(), sequences.end(), is_extended)) kept.push_back(sequence);
  }
  return kept;
}

struct Facts {
  /// The empty sequence says nothing, since everything begins and ends with it.
  Sequences ends{{}};
  /// Not kept while `whole`.
  Sequences own_beginnings;
  /// Whether `ends` cover each match from end to end, and so are its beginnings too.
  bool whole = true;
  /// What they prove then.
  Proof proof = Proof::match;
  std::vector<Formula> held;

  static Facts unknown() { return {.own_beginnings = {{}}, .whole = false}; }

  [[nodiscard]] const Sequences& beginnings() const { return whole ? ends : own_beginnings; }

  void end_whole() {
    if (std::exchange(whole, false)) own_beginnings = ends;
  }

  void hold(Formula formula) {
    if (formula.is_always_true() || held.size() == most_held) return;
    if (std::find(held.begin(), held.end(), formula) == held.end()) {
      held.push_back(std::move(formula));
    }
  }
  void hold(const Sequences& sequences) { hold(Formula::one_of(without_extensions(sequences))); }

  /// All that is known, as one condition.
  Formula formula() && {
    if (!whole) hold(own_beginnings);
    hold(ends);
    return Formula::all_of(std::move(held));
  }
};

/// Puts each of `backs` after each of `fronts`, unless that is too many or too long.
bool extend(Sequences& fronts, const Sequences& backs) {
  if (fronts.size() * backs.size() > most_sequences ||
      longest_of(fronts) + longest_of(backs) > longest_sequence) {
    return false;
  }
  const std::size_t count = fronts.size();
  fronts.resize(count * backs.size());
  for (std::size_t i = fronts.size(); i-- > 0;) {
    const Sequence& back = backs[i % backs.size()];
    if (i != i / backs.size()) fronts[i] = fronts[i / backs.size()];
    fronts[i].insert(fronts[i].end(), back.begin(), back.end());
  }
  return true;
}

/// Tells whether all had room. If not, `sequences` says nothing any more.
bool unite(Sequences& sequences, const Sequences& more) {
  for (const Sequence& sequence : more) {
    if (std::find(sequences.begin(), sequences.end(), sequence) == sequences.end()) {
      sequences.push_back(sequence);
    }
  }
  if (sequences.size() <= most_sequences) return true;
  sequences = {{}};
  return false;
}

Sequences tails_of(const Sequences& sequences) {
  Sequences tails;
  for (const Sequence& sequence : sequences) {
    const auto length = static_cast<std::ptrdiff_t>(std::min(sequence.size(), overlap_at_cut));
    unite(tails, {Sequence(sequence.end() - length, sequence.end())});
  }
  return tails;
}

void append(Facts& left, const Facts& right) {
  if (!extend(left.ends, right.beginnings())) {
    left.end_whole();
    left.hold(left.ends);
    left.ends = tails_of(left.ends);
    if (!extend(left.ends, right.beginnings())) left.ends = right.beginnings();
  }
  left.proof = std::min(left.proof, right.proof);
  if (right.whole) return;
  left.end_whole();
  left.hold(left.ends);
  for (const Formula& formula : right.held) left.hold(formula);
  left.ends = right.ends;
}

Facts either(std::vector<Facts> choices) {
  Facts all{.ends = {}};
  for (const Facts& choice : choices) {
    const bool beginnings_fit = unite(all.own_beginnings, choice.beginnings());
    const bool ends_fit = unite(all.ends, choice.ends);
    all.whole = all.whole && choice.whole && beginnings_fit && ends_fit;
    all.proof = std::min(all.proof, choice.proof);
  }
  if (all.whole) return all;
  std::vector<Formula> formulas;
  formulas.reserve(choices.size());
  for (Facts& choice : choices) formulas.push_back(std::move(choice).formula());
  all.hold(Formula::any_of(std::move(formulas)));
  return all;
}

Facts repeated(const Facts& body, syntax::Bounds bounds) {
  if (bounds.min == 0) return bounds.max == 1 ? either({body, Facts{}}) : Facts::unknown();
  Facts all = body;
  const std::size_t copies = std::min<std::size_t>(bounds.min, longest_sequence);
  for (std::size_t i = 1; i < copies; ++i) append(all, body);
  if (copies != bounds.max) all.end_whole();
  return all;
}

class Analysis {
 public:
  Analysis(const syntax::Tree& tree, std::function<Facts(const unicode::CharSet&)> of_set)
      : tree_(tree),
        of_set_(std::move(of_set)),
        leaves_(tree.sets().size()),
        visits_left_(least_visits + visits_per_node * tree.size()) {}

  Facts visit(NodeId id) {
    if (visits_left_ == 0) return Facts::unknown();
    --visits_left_;
    const std::span<const NodeId> children = tree_.children(id);
    switch (tree_[id].kind) {
      case Kind::chars: return of_leaf(id);
      case Kind::assertion: return {.proof = Proof::part};
      case Kind::concat: return of_parts(children);
      case Kind::alternate: return either(of_each(children));
      case Kind::repeat: return repeated(visit(children.front()), tree_[id].bounds);
      case Kind::intersect: return of_operands(children);
      case Kind::complement: break;
    }
    return Facts::unknown();
  }

 private:
  /// Shared nodes can make a small tree stand for a huge expression. Past this much of it, the
  /// rest is taken to require nothing.
  static constexpr std::size_t least_visits = 2000;
  static constexpr std::size_t visits_per_node = 40;

  const Facts& of_leaf(NodeId id) {
    std::optional<Facts>& known = leaves_[static_cast<std::size_t>(tree_[id].set)];
    if (!known) known = of_set_(tree_.set_of(id));
    return *known;
  }

  Facts of_parts(std::span<const NodeId> parts) {
    Facts all;
    all.ends.front().reserve(std::min(parts.size(), longest_sequence));
    for (const NodeId part : parts) {
      if (visits_left_ == 0 || all.held.size() == most_held) {
        append(all, Facts::unknown());
        break;
      }
      if (tree_[part].kind == Kind::chars) {
        --visits_left_;
        append(all, of_leaf(part));
      } else {
        append(all, visit(part));
      }
    }
    return all;
  }

  std::vector<Facts> of_each(std::span<const NodeId> nodes) {
    std::vector<Facts> each;
    each.reserve(nodes.size());
    for (const NodeId node : nodes) each.push_back(visit(node));
    return each;
  }

  Facts of_operands(std::span<const NodeId> operands) {
    Facts all = Facts::unknown();
    for (Facts& own : of_each(operands)) all.hold(std::move(own).formula());
    return all;
  }

  const syntax::Tree& tree_;
  std::function<Facts(const unicode::CharSet&)> of_set_;
  /// By SetId.
  std::vector<std::optional<Facts>> leaves_;
  std::size_t visits_left_;
};

/// Describes sets of characters by the bytes that encode them.
class ByteSpeller {
 public:
  ByteSpeller(unicode::Encoding encoding, std::optional<char> terminator)
      : encoding_(encoding), terminator_(terminator) {}

  Facts of_set(const unicode::CharSet& set) {
    ByteView view(set, encoding_, terminator_.value_or('\n'));
    if (!terminator_) view.singles['\n'] = set.contains('\n');
    if (view.leads.none() && view.strays.none()) return {.ends = {{Slot(view.singles)}}};
    const unicode::CharSet longer = set - unicode::CharSet(0, 0x7F);
    if (view.strays.none() && longer.size() <= (view.singles.any() ? most_oddities : most_spelt)) {
      return of_small_set(view.singles, longer);
    }
    return {.ends = {{Slot(view.singles | view.continuations | view.strays)}},
            .own_beginnings = {{Slot(view.singles | view.leads | view.strays)}},
            .whole = false};
  }

  [[nodiscard]] Sequences oddities() const {
    Sequences all;
    for (const auto& [length, columns] : oddities_) {
      all.emplace_back(columns.begin(), columns.end());
    }
    return all;
  }

 private:
  /// Enough for the other cases of an ASCII letter, and for an alphabet in both cases.
  static constexpr std::size_t most_oddities = 4;
  static constexpr std::size_t most_spelt = 256;

  /// The bytes at each place of some characters of one length.
  using Columns = std::vector<simd::ByteSet>;

  /// The shortest members make the sequence, and the others are oddities.
  Facts of_small_set(const simd::ByteSet& singles, const unicode::CharSet& longer) {
    Columns shortest;
    if (singles.any()) shortest.push_back(singles);
    std::size_t members = singles.count();
    for (const unicode::CharRange range : longer.ranges()) {
      for (unicode::Char c = range.first; c <= range.last; ++c) {
        std::string bytes;
        unicode::append_encoded(bytes, c);
        const bool is_shortest = shortest.empty() || shortest.size() == bytes.size();
        if (is_shortest) ++members;
        Columns& columns = is_shortest ? shortest : oddities_[bytes.size()];
        columns.resize(bytes.size());
        for (std::size_t i = 0; i < bytes.size(); ++i) {
          columns[i].set(static_cast<std::uint8_t>(bytes[i]));
        }
      }
    }
    std::size_t described = 1;
    for (const simd::ByteSet& column : shortest) described *= column.count();
    return {.ends = {Sequence(shortest.begin(), shortest.end())},
            .proof = described == members ? Proof::match : Proof::span};
  }

  unicode::Encoding encoding_;
  std::optional<char> terminator_;
  /// By length.
  std::map<std::size_t, Columns> oddities_;
};

}  // namespace

Formula Literals::required() const { return Formula::any_of({formula, Formula::one_of(oddities)}); }

Literals find_literals(const syntax::Tree& tree, NodeId root, unicode::Encoding encoding,
                       std::optional<char> terminator) {
  ByteSpeller speller(encoding, terminator);
  Facts facts =
      Analysis(tree, [&](const unicode::CharSet& set) { return speller.of_set(set); }).visit(root);
  if (facts.whole && facts.proof != Proof::part) {
    return {Formula::one_of(std::move(facts.ends)), speller.oddities(), facts.proof};
  }
  return {std::move(facts).formula(), speller.oddities()};
}

Formula find_literals(const syntax::Tree& tree, NodeId root,
                      const std::function<Slot(const unicode::CharSet&)>& image) {
  const auto of_set = [&](const unicode::CharSet& set) { return Facts{.ends = {{image(set)}}}; };
  return Analysis(tree, of_set).visit(root).formula();
}

}  // namespace bsgrep::match
