#include "match/streams/program.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "match/byte_view.hpp"

namespace bsgrep::match {
namespace {

using simd::ByteSet;
using syntax::Kind;
using syntax::NodeId;
using syntax::Side;
using Operation = Step::Operation;

bool may_be_empty(std::span<const Step> steps) {
  return std::all_of(steps.begin(), steps.end(), [](const Step& step) {
    if (step.operation != Operation::choose && step.bounds.min == 0) return true;
    return std::any_of(step.branches.begin(), step.branches.end(), may_be_empty);
  });
}

/// Windows overlap by the length of the head, so it is kept below this.
constexpr std::size_t longest_head = 10'000;

/// The most characters that some steps take, or `longest_head` if that is less.
std::size_t length_of(std::span<const Step> steps) {
  std::size_t total = 0;
  for (const Step& step : steps) {
    std::size_t once = step.operation == Operation::take ? 1 : 0;
    for (const Steps& branch : step.branches) once = std::max(once, length_of(branch));
    total += once * (step.operation == Operation::choose ? 1 : step.bounds.max);
  }
  return std::min(total, longest_head);
}

/// What steps may spend on a tile, in proportion to their size written out. A loop runs its body at
/// least twice, so paying for all that nested loops ask would double the time with each level.
double passes_of(std::span<const Step> steps) {
  constexpr double for_one_step = 8;
  constexpr double ceiling = 1e9;
  double total = 0;
  for (const Step& step : steps) {
    double body = step.operation == Operation::take ? 1.0 / 16 : 0;
    for (const Steps& branch : step.branches) body += passes_of(branch);
    total += for_one_step + step.bounds.copies() * body;
  }
  return std::min(total, ceiling);
}

void measure_head(StreamProgram& program) {
  for (const Step& step : program.steps) {
    const std::size_t length = program.head_length + length_of({&step, 1});
    if (length >= longest_head) return;
    program.head_length = length;
    ++program.head_steps;
  }
}

class Compiler {
 public:
  Compiler(const syntax::Tree& tree, const unicode::Locale& locale, LineFormat lines)
      : tree_(tree), locale_(locale), lines_(lines) {
    terminator_.set(static_cast<std::uint8_t>(lines.terminator));
    if (locale.encoding() == unicode::Encoding::utf8) beyond_ascii_ = simd::byte_range(0x80, 0xFF);
  }

  std::optional<StreamProgram> compile(NodeId root) && {
    program_.steps = steps_of(root);
    if (unfit_) return std::nullopt;
    program_.needs_valid_utf8 =
        program_.guesses_beyond_ascii && (!program_.exact || may_be_empty(program_.steps));
    constexpr double spare_passes = 1000;
    program_.most_passes = static_cast<std::size_t>(spare_passes + passes_of(program_.steps));
    measure_head(program_);
    // A head that can be empty would start almost anywhere.
    if (may_be_empty({program_.steps.data(), program_.head_steps})) {
      program_.head_steps = program_.head_length = 0;
    }
    return std::move(program_);
  }

 private:
  Steps steps_of(NodeId id) {
    Steps steps;
    append(id, steps);
    return steps;
  }

  void append(NodeId id, Steps& steps) {
    unfit_ = unfit_ || ++visits_ > largest_stream_program;
    if (unfit_) return;
    const syntax::Node& node = tree_[id];
    const std::span<const NodeId> children = tree_.children(id);
    switch (node.kind) {
      case Kind::chars: return take(class_of(id), {1, 1}, steps);
      case Kind::assertion: return append_assertion(node.assertion, steps);
      case Kind::concat:
        for (const NodeId part : children) append(part, steps);
        return;
      case Kind::alternate: {
        std::vector<Steps> branches;
        for (const NodeId choice : children) branches.push_back(steps_of(choice));
        return add({.operation = Operation::choose, .branches = std::move(branches)}, steps);
      }
      case Kind::repeat:
        if (tree_[children[0]].kind == Kind::chars) {
          return take(class_of(children[0]), node.bounds, steps);
        }
        return add({.operation = Operation::repeat,
                    .bounds = node.bounds,
                    .branches = {steps_of(children[0])}},
                   steps);
      case Kind::intersect: program_.exact = false; return append(children[0], steps);
      case Kind::complement: program_.exact = false; return take(class_of(~terminator_), {}, steps);
    }
  }

  void add(Step step, Steps& steps) {
    ++program_.step_count;
    steps.push_back(std::move(step));
  }

  void take(StreamClassId members, syntax::Bounds bounds, Steps& steps) {
    add({.operation = Operation::take, .members = members, .bounds = bounds}, steps);
  }

  /// One branch for each group of sides before the place that allow the same sides after it.
  void append_assertion(syntax::Assertion assertion, Steps& steps) {
    program_.minds_final_cr = lines_.final_cr == FinalCr::line_ending;
    std::vector<std::pair<ByteSet, ByteSet>> cases;
    for (const Side before : syntax::all_sides) {
      ByteSet afters;
      for (const Side after : syntax::all_sides) {
        if (assertion.holds(before, after)) afters |= bytes_of(after);
      }
      if (afters.none()) continue;
      auto known = std::find_if(cases.begin(), cases.end(),
                                [&](const auto& c) { return c.second == afters; });
      if (known == cases.end()) known = cases.insert(known, {ByteSet(), afters});
      known->first |= bytes_of(before);
    }

    std::vector<Steps> branches;
    for (const auto& [befores, afters] : cases) {
      Steps& branch = cases.size() == 1 ? steps : branches.emplace_back();
      if (!befores.all()) {
        add({.operation = Operation::behind, .members = class_of(befores)}, branch);
      }
      if (!afters.all()) add({.operation = Operation::ahead, .members = class_of(afters)}, branch);
    }
    if (cases.size() != 1) {
      add({.operation = Operation::choose, .branches = std::move(branches)}, steps);
    }
  }

  /// A longer character may be on either side.
  [[nodiscard]] ByteSet bytes_of(Side side) const {
    if (side == Side::edge) return terminator_;
    ByteSet word;
    for (unicode::Char c = 0; c < word.size(); ++c) {
      word[c] = !beyond_ascii_[c] && locale_.is_word(c);
    }
    return (side == Side::word ? word | beyond_ascii_ : ~word) & ~terminator_;
  }

  StreamClassId class_of(NodeId leaf) {
    const auto [entry, is_new] = leaves_.try_emplace(leaf);
    if (is_new) {
      const ByteView view(tree_.set_of(leaf), locale_.encoding(), lines_.terminator);
      unfit_ = unfit_ || view.strays.any();
      // A test for all bytes beyond ASCII is cheaper than one for nearly all.
      const ByteSet longer = view.leads | view.continuations;
      entry->second = class_of(view.singles | (longer.count() > 100 ? beyond_ascii_ : longer));
    }
    return entry->second;
  }

  StreamClassId class_of(const ByteSet& bytes) {
    std::vector<StreamClass>& classes = program_.classes;
    auto known = std::find_if(classes.begin(), classes.end(),
                              [&](const StreamClass& c) { return c.bytes == bytes; });
    if (known == classes.end()) {
      const bool has_longer = (bytes & beyond_ascii_).any();
      program_.guesses_beyond_ascii |= has_longer;
      program_.minds_final_cr |= bytes['\r'] && lines_.final_cr == FinalCr::line_ending;
      const bool lacks_continuations = (simd::byte_range(0x80, 0xBF) & ~bytes).any();
      known =
          classes.insert(known, {bytes, simd::ByteClass(bytes), has_longer && lacks_continuations});
    }
    return static_cast<StreamClassId>(known - classes.begin());
  }

  const syntax::Tree& tree_;
  const unicode::Locale& locale_;
  LineFormat lines_;
  ByteSet terminator_;
  ByteSet beyond_ascii_;
  StreamProgram program_;
  std::map<NodeId, StreamClassId> leaves_;
  std::size_t visits_ = 0;
  bool unfit_ = false;
};

}  // namespace

std::optional<StreamProgram> compile_streams(const syntax::Tree& tree, NodeId root,
                                             const unicode::Locale& locale, LineFormat lines) {
  return Compiler(tree, locale, lines).compile(root);
}

}  // namespace bsgrep::match
