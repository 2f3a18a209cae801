// Bottom-up, each subexpression is described by what its matches begin with, end with and hold.
// Joining the end of one part to the beginning of the next gives new things that are held.

#include "match/fingerprint/required.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "match/byte_view.hpp"
#include "match/fingerprint/frequency.hpp"

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;

constexpr std::size_t requirements_kept = 3;
/// A filter that passes more than this share of the places is not worth running.
constexpr double useless_rate = 0.1;
/// Bounds the time spent on a huge pattern. The rest of it is taken to require nothing.
constexpr std::size_t most_visits = 2000;

/// The share of places that a filter for `sequences` would pass, judged by a few bytes of each.
double pass_rate(const Sequences& sequences) {
  double total = 0;
  for (const Sequence& sequence : sequences) {
    std::array<double, 5> rarest{1, 1, 1, 1, 1};
    for (const Slot& slot : sequence) {
      double& commonest = *std::max_element(rarest.begin(), rarest.end());
      commonest = std::min(commonest, slot.frequency);
    }
    double product = 1;
    for (const double share : rarest) product *= share;
    total += product;
  }
  return total;
}

struct Facts {
  /// The empty sequence says nothing, since everything begins and ends with it.
  Sequences beginnings{{}};
  Sequences ends{{}};
  /// Whether those two are the same, and cover each match from end to end.
  bool whole = false;
  /// What they prove then.
  Proof proof = Proof::part;
  /// The best first.
  std::vector<Sequences> held;

  static Facts wholly(const Sequences& sequences, Proof what_they_prove) {
    return {.beginnings = sequences, .ends = sequences, .whole = true, .proof = what_they_prove};
  }

  void also_holds(const Sequences& sequences) {
    const double rate = pass_rate(sequences);
    if (rate > useless_rate || std::find(held.begin(), held.end(), sequences) != held.end()) return;
    const auto is_worse = [rate](const Sequences& other) { return pass_rate(other) > rate; };
    held.insert(std::find_if(held.begin(), held.end(), is_worse), sequences);
    if (held.size() > requirements_kept) held.pop_back();
  }

  void hold_own_ends() {
    also_holds(beginnings);
    also_holds(ends);
  }
};

std::size_t longest_of(const Sequences& sequences) {
  std::size_t longest = 0;
  for (const Sequence& sequence : sequences) longest = std::max(longest, sequence.size());
  return longest;
}

/// Each of `fronts` before each of `backs`, unless that is too many or too long.
std::optional<Sequences> joined(const Sequences& fronts, const Sequences& backs) {
  if (fronts.size() * backs.size() > most_sequences ||
      longest_of(fronts) + longest_of(backs) > longest_sequence) {
    return std::nullopt;
  }
  Sequences all;
  for (const Sequence& front : fronts) {
    for (const Sequence& back : backs) {
      all.push_back(front);
      all.back().insert(all.back().end(), back.begin(), back.end());
    }
  }
  return all;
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

Facts concat(Facts left, const Facts& right) {
  const std::optional<Sequences> seam = joined(left.ends, right.beginnings);
  for (const Sequences& sequences : right.held) left.also_holds(sequences);
  if (!seam) {
    left.also_holds(left.ends);
    left.also_holds(right.beginnings);
  } else if (!right.whole) {
    left.also_holds(*seam);
  }
  if (seam && left.whole) left.beginnings = *seam;
  left.ends = seam && right.whole ? *seam : right.ends;
  left.whole = seam && left.whole && right.whole;
  left.proof = std::min(left.proof, right.proof);
  return left;
}

Facts alternate(std::vector<Facts> choices) {
  Facts all = Facts::wholly({}, Proof::match);
  Sequences held;
  for (Facts& choice : choices) {
    const bool beginnings_fit = unite(all.beginnings, choice.beginnings);
    const bool ends_fit = unite(all.ends, choice.ends);
    all.whole = all.whole && choice.whole && beginnings_fit && ends_fit;
    all.proof = std::min(all.proof, choice.proof);
    choice.hold_own_ends();
    unite(held, choice.held.empty() ? Sequences{{}} : choice.held.front());
  }
  if (!all.whole) all.also_holds(held);
  return all;
}

Facts repeat(const Facts& body, syntax::Bounds bounds) {
  if (bounds.min == 0) {
    return bounds.max == 1 ? alternate({body, Facts::wholly({{}}, Proof::match)}) : Facts{};
  }
  Facts all = body;
  const std::size_t copies = std::min<std::size_t>(bounds.min, longest_sequence);
  for (std::size_t i = 1; i < copies; ++i) all = concat(std::move(all), body);
  if (copies != bounds.max) all.whole = false;
  return all;
}

/// The bytes at each place of some characters of one length.
using Columns = std::vector<simd::ByteSet>;

Sequence sequence_of(const Columns& columns) { return Sequence(columns.begin(), columns.end()); }

class Analysis {
 public:
  Analysis(const syntax::Tree& tree, unicode::Encoding encoding, char terminator)
      : tree_(tree), encoding_(encoding), terminator_(terminator) {}

  Facts visit(NodeId id) {
    if (++visits_ > most_visits) return {};
    const std::span<const NodeId> children = tree_.children(id);
    switch (tree_[id].kind) {
      case Kind::chars: return of_set(tree_.set_of(id));
      case Kind::assertion: return Facts::wholly({{}}, Proof::part);
      case Kind::concat: return of_parts(children);
      case Kind::alternate: return of_choices(children);
      case Kind::repeat: return repeat(visit(children.front()), tree_[id].bounds);
      case Kind::intersect: return of_operands(children);
      case Kind::complement: break;
    }
    return {};
  }

  [[nodiscard]] Sequences oddities() const {
    Sequences all;
    for (const auto& [length, columns] : oddities_) all.push_back(sequence_of(columns));
    return all;
  }

 private:
  Facts of_parts(std::span<const NodeId> parts) {
    Facts all = Facts::wholly({{}}, Proof::match);
    for (const NodeId part : parts) {
      all = concat(std::move(all), visit(part));
      if (visits_ > most_visits) return concat(std::move(all), {});
    }
    return all;
  }

  Facts of_choices(std::span<const NodeId> choices) {
    if (choices.size() > most_sequences) return {};
    std::vector<Facts> each;
    for (const NodeId choice : choices) each.push_back(visit(choice));
    return alternate(std::move(each));
  }

  Facts of_operands(std::span<const NodeId> operands) {
    Facts all;
    for (const NodeId operand : operands) {
      Facts own = visit(operand);
      own.hold_own_ends();
      for (const Sequences& sequences : own.held) all.also_holds(sequences);
    }
    return all;
  }

  Facts of_set(const unicode::CharSet& set) {
    const ByteView view(set, encoding_, terminator_);
    if (view.leads.none() && view.strays.none()) {
      return Facts::wholly({{Slot(view.singles)}}, Proof::match);
    }
    const unicode::CharSet longer = set - unicode::CharSet(0, 0x7F);
    if (view.strays.none() && longer.size() <= (view.singles.any() ? 4 : 256)) {
      return of_small_set(view.singles, longer);
    }
    return {.beginnings = {{Slot(view.singles | view.leads | view.strays)}},
            .ends = {{Slot(view.singles | view.continuations | view.strays)}}};
  }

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
    return Facts::wholly({sequence_of(shortest)},
                         described == members ? Proof::match : Proof::span);
  }

  const syntax::Tree& tree_;
  unicode::Encoding encoding_;
  char terminator_;
  std::size_t visits_ = 0;
  std::map<std::size_t, Columns> oddities_;
};

}  // namespace

Slot::Slot(const simd::ByteSet& set) : bytes(set), frequency(match::frequency(set)) {}

bool Required::may_end_in(char byte) const {
  return std::any_of(sequences.begin(), sequences.end(), [byte](const Sequence& sequence) {
    return sequence.back().bytes[static_cast<std::uint8_t>(byte)];
  });
}

std::vector<Required> find_required(const syntax::Tree& tree, NodeId root,
                                    unicode::Encoding encoding, char terminator) {
  Analysis analysis(tree, encoding, terminator);
  Facts facts = analysis.visit(root);
  facts.hold_own_ends();
  std::vector<Required> all;
  for (const Sequences& sequences : facts.held) {
    all.push_back(
        {.sequences = sequences,
         .oddities = analysis.oddities(),
         .proof = facts.whole && sequences == facts.beginnings ? facts.proof : Proof::part});
  }
  return all;
}

}  // namespace bsgrep::match
