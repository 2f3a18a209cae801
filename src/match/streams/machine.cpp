#include "match/streams/machine.hpp"

#include <algorithm>
#include <bit>

namespace bsgrep::match {
namespace {

using simd::ConstStream;
using simd::Origin;
using simd::Stream;
using syntax::Bounds;

constexpr std::size_t passes_per_flood = 2;

/// The longest run that is kept and no longer than `length`.
unsigned level_within(std::uint32_t length) {
  return std::min(Tile::run_levels, static_cast<unsigned>(std::bit_width(length))) - 1;
}

}  // namespace

class StreamMachine::Copy {
 public:
  Copy(StreamMachine& machine, ConstStream original) : in_use_(machine.copies_in_use_) {
    if (in_use_ == machine.copies_.size()) machine.copies_.emplace_back();
    stream_ = machine.copies_[in_use_++].with_size(original.size());
    std::copy(original.begin(), original.end(), stream_.begin());
  }
  Copy(const Copy&) = delete;
  Copy& operator=(const Copy&) = delete;
  ~Copy() { --in_use_; }

  [[nodiscard]] Stream stream() const { return stream_; }

 private:
  std::size_t& in_use_;
  Stream stream_;
};

StreamMachine::StreamMachine(const StreamProgram& program, const simd::Kernels& kernels,
                             char terminator)
    : program_(program),
      kernels_(kernels),
      terminator_(terminator),
      tile_(program, kernels, terminator) {}

Cycles StreamMachine::effort() const {
  return tile_.effort() +
         price::stream_pass * kernels_.slowness * static_cast<double>(passes_ * tile_.size());
}

Cycles StreamMachine::floor(const StreamProgram& program, const simd::Kernels& kernels) {
  // The markers often die out after a few steps.
  const auto steps = static_cast<double>(std::min<std::size_t>(program.step_count, 4));
  return (price::classification + (price::classification + price::stream_pass) * steps) *
         kernels.slowness / simd::word_bits;
}

std::optional<ConstStream> StreamMachine::passing_lines(std::string_view text) {
  const std::optional<Stream> markers = markers_after(text, program_.steps, Direction::forward);
  if (!markers || markers->empty()) return markers;
  kernels_.move_to_stops(*markers, tile_.terminators());
  passes_ += passes_per_flood;

  return tile_.in_bytes(*markers);
}

std::optional<ConstStream> StreamMachine::match_starts(std::string_view text,
                                                       std::span<const Step> steps) {
  const std::optional<Stream> markers = markers_after(text, steps, Direction::backward);
  if (!markers || markers->empty()) return markers;
  return tile_.in_bytes(*markers);
}

std::optional<Stream> StreamMachine::markers_after(std::string_view text,
                                                   std::span<const Step> steps,
                                                   Direction direction) {
  tile_.load(text);
  direction_ = direction;
  passes_ = 0;

  if (program_.needs_valid_utf8 && survey().has_non_ascii && !kernels_.is_valid_utf8(text)) {
    return std::nullopt;
  }

  const Stream markers = markers_.with_size(tile_.size());
  std::fill(markers.begin(), markers.end(), ~simd::Word{0});
  const bool any = run(steps, markers);

  if (passes_ > program_.most_passes) return std::nullopt;
  return any ? markers : Stream();
}

bool StreamMachine::run(std::span<const Step> steps, Stream markers) {
  const auto leaves_markers = [&](const Step& step) { return run(step, markers); };
  return direction_ == Direction::forward
             ? std::all_of(steps.begin(), steps.end(), leaves_markers)
             : std::all_of(steps.rbegin(), steps.rend(), leaves_markers);
}

bool StreamMachine::run(const Step& step, Stream markers) {
  switch (step.operation) {
    case Step::Operation::take: return take(step, markers);
    case Step::Operation::choose: return choose(step.branches, markers);
    case Step::Operation::repeat: return repeat(step.branches.front(), step.bounds, markers);
    case Step::Operation::ahead:
      ++passes_;
      return kernels_.intersect_ahead(markers, markers, tile_.runs(step.members), 0);
    case Step::Operation::behind: break;
  }
  ++passes_;
  const simd::ByteSet& bytes = program_.classes[static_cast<std::size_t>(step.members)].bytes;
  return kernels_.intersect_behind(markers, tile_.runs(step.members),
                                   bytes[static_cast<std::uint8_t>(terminator_)]);
}

bool StreamMachine::move(Stream markers, StreamClassId members, unsigned level, Origin origin) {
  if (++passes_ > program_.most_passes) return false;
  const auto kernel = direction_ == Direction::forward ? kernels_.advance : kernels_.retreat;
  return kernel(markers, tile_.runs(members, level), 1U << level, origin);
}

bool StreamMachine::take(const Step& step, Stream markers) {
  for (std::uint32_t owed = step.bounds.min; owed != 0; owed -= 1U << level_within(owed)) {
    if (!move(markers, step.members, level_within(owed), Origin::leave)) return false;
  }
  if (step.bounds.max == Bounds::unlimited) {
    const auto flood =
        direction_ == Direction::forward ? kernels_.flood_forward : kernels_.flood_backward;
    flood(markers, tile_.runs(step.members));
    passes_ += passes_per_flood;
    return passes_ <= program_.most_passes;
  }
  // Markers that have moved by 0 to n, and may move by n + 1 more, have moved by 0 to 2n + 1.
  const std::uint32_t allowed = step.bounds.max - step.bounds.min;
  for (std::uint32_t covered = 0; covered < allowed;) {
    const unsigned level = level_within(std::min(covered + 1, allowed - covered));
    if (!move(markers, step.members, level, Origin::keep)) return false;
    covered += 1U << level;
  }
  return true;
}

bool StreamMachine::choose(const std::vector<Steps>& branches, Stream markers) {
  if (branches.empty()) return false;
  const Copy before(*this, markers);
  bool any = run(branches.front(), markers);
  if (!any) std::fill(markers.begin(), markers.end(), 0);
  for (const Steps& branch : std::span(branches).subspan(1)) {
    if (++passes_ > program_.most_passes) return false;
    std::optional<Copy> copy;
    const Stream own = &branch == &branches.back() ? before.stream()
                                                   : copy.emplace(*this, before.stream()).stream();
    if (!run(branch, own)) continue;
    kernels_.unite(markers, own);
    any = true;
  }
  return any;
}

bool StreamMachine::repeat(const Steps& body, Bounds bounds, Stream markers) {
  for (std::uint32_t round = 0; round < bounds.min; ++round) {
    if (++passes_ > program_.most_passes || !run(body, markers)) return false;
  }
  const Copy front(*this, markers);
  for (std::uint32_t round = bounds.min; round < bounds.max; ++round) {
    if (++passes_ > program_.most_passes) return false;
    if (!run(body, front.stream()) || !kernels_.unite(markers, front.stream())) break;
  }
  return true;
}

}  // namespace bsgrep::match
