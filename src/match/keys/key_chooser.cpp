#include "match/keys/key_chooser.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "match/literals/analysis.hpp"
#include "match/words/hashing.hpp"

namespace bsgrep::match {
namespace {

/// A rule whose key would cost more than this for each byte is cheaper among the bit streams.
constexpr Cycles dearest_key = 0.1;
/// Bytes in a row come together more often than by chance, in prose and code about twice as often.
constexpr double correlation = 2;
/// The entries of a usual table of grams: each gram of a key lets that share of all text pass.
constexpr double usual_grams = 1 << 16;

/// It only breaks ties between windows of about the same cost.
constexpr double penalty_per_sharer = 1e-4;
/// Each shape is one more hash at every place that passes.
constexpr double penalty_for_new_shape = 0.03;

constexpr unsigned popularity_bits = 16;
constexpr double never = std::numeric_limits<double>::infinity();

using ByteSetWords = std::array<std::uint64_t, 4>;

/// What choosing a window asks of each slot, and of those past the end, which hold anything.
class SlotFacts {
 public:
  explicit SlotFacts(const Sequence& sequence) {
    rates_.fill(1);
    values_.fill(std::popcount(gram_values(~simd::ByteSet())));
    for (std::size_t i = 0; i < sequence.size(); ++i) {
      rates_[i] = std::min(1.0, sequence[i].frequency * correlation);
      whole_rate_ *= rates_[i];
      const auto words = std::bit_cast<ByteSetWords>(sequence[i].bytes);
      const std::uint64_t values = words[0] | words[1] | words[2] | words[3];
      values_[i] = std::has_single_bit(values) ? 1 : std::popcount(values);
      if (values_[i] != 1 || std::count(words.begin(), words.end(), values) != 1) continue;
      const auto word = std::find(words.begin(), words.end(), values) - words.begin();
      bytes_[i] = static_cast<char>(64 * word + std::countr_zero(values));
      singles_ |= std::uint64_t{1} << i;
    }
  }

  [[nodiscard]] std::uint64_t bytes_at(std::size_t offset) const {
    return load_bytes(&bytes_[offset]);
  }
  [[nodiscard]] Shape shape_at(std::size_t offset) const {
    return static_cast<Shape>(singles_ >> offset);
  }

  [[nodiscard]] Cycles cost_at(std::size_t offset) const {
    double gram_rate = 1;
    double grams = 1;
    for (std::size_t i = offset; i < offset + gram_size; ++i) {
      gram_rate *= rates_[i];
      grams *= values_[i];
    }
    double key_rate = gram_rate;
    for (std::size_t i = offset + gram_size; i < offset + key_size; ++i) {
      key_rate *= (singles_ >> i & 1) != 0 ? rates_[i] : 1;
    }
    return price::hashed_key * (gram_rate + grams / usual_grams) + price::inspection * key_rate +
           price::rule_run * whole_rate_;
  }

 private:
  static constexpr std::size_t room = longest_sequence + key_size;

  std::array<char, room> bytes_{};
  std::array<double, room> rates_{};
  std::array<int, room> values_{};
  std::uint64_t singles_ = 0;
  double whole_rate_ = 1;
};

std::size_t popularity_index(std::uint64_t bytes) {
  return bytes * hash_multiplier >> (64 - popularity_bits);
}

}  // namespace

std::uint64_t gram_values(const simd::ByteSet& bytes) {
  const auto words = std::bit_cast<ByteSetWords>(bytes);
  return words[0] | words[1] | words[2] | words[3];
}

KeyChooser::KeyChooser() : popularity_(std::size_t{1} << popularity_bits) {}

void KeyChooser::count(const Formula& formula) {
  for (const Formula& term : formula.terms) count(term);
  if (formula.kind != Formula::Kind::sequence) return;
  const SlotFacts slots(formula.sequence);
  for (std::size_t offset = 0; offset < formula.sequence.size(); ++offset) {
    std::uint16_t& sharers = popularity_[popularity_index(slots.bytes_at(offset))];
    if (sharers != std::numeric_limits<std::uint16_t>::max()) ++sharers;
  }
}

KeyChooser::Choice KeyChooser::best_window(const Sequence& sequence) const {
  const SlotFacts slots(sequence);
  Choice best{.rank = never};
  for (std::size_t offset = 0; offset < sequence.size(); ++offset) {
    const Cycles cost = slots.cost_at(offset);
    if (cost > dearest_key) continue;
    const Key key{.bytes = slots.bytes_at(offset),
                  .length = static_cast<std::uint8_t>(sequence.size()),
                  .offset = static_cast<std::uint8_t>(offset),
                  .shape = slots.shape_at(offset)};
    const double rank = cost + penalty_per_sharer * popularity_[popularity_index(key.bytes)] +
                        (used_shapes_[key.shape] ? 0 : penalty_for_new_shape);
    if (rank < best.rank) best = {key, cost, rank};
  }
  return best;
}

std::optional<Cycles> KeyChooser::add(const Formula& formula, syntax::PatternId rule) {
  const Clause clause =
      cheapest_clause(formula, [this](const Sequence& one) { return best_window(one).rank; });
  if (clause.cost == never) return std::nullopt;
  Cycles cost = 0;
  for (const Sequence* sequence : clause.sequences) {
    Choice choice = best_window(*sequence);
    choice.key.rule = rule;
    choice.key.first_slot = static_cast<std::uint32_t>(list_.slots.size());
    for (const Slot& slot : *sequence) list_.slots.push_back(class_of(slot.bytes));
    list_.keys.push_back(choice.key);
    used_shapes_.set(choice.key.shape);
    cost += choice.cost;
  }
  return cost;
}

std::uint32_t KeyChooser::class_of(const simd::ByteSet& bytes) {
  const auto [entry, is_new] =
      class_ids_.try_emplace(bytes, static_cast<std::uint32_t>(list_.classes.size()));
  if (is_new) list_.classes.push_back(bytes);
  return entry->second;
}

}  // namespace bsgrep::match
