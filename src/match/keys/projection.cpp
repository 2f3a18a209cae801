#include "match/keys/projection.hpp"

#include <algorithm>
#include <cstring>

#include "match/literals/analysis.hpp"
#include "match/literals/frequency.hpp"

namespace bsgrep::match {
namespace {

using unicode::Char;

/// A set with more members beyond ASCII than this fills most of their 128 bytes anyway.
constexpr std::size_t most_members_projected = 128;

std::uint8_t ascii_capital(Char c) {
  return static_cast<std::uint8_t>(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

}  // namespace

Projection::Projection(const unicode::Locale& locale, char terminator)
    : encoding_(locale.encoding()),
      terminator_(terminator),
      table_(encoding_ == unicode::Encoding::utf8 ? 0x800 : 0x100) {
  for (Char c = 0; c < table_.size(); ++c) {
    const Char folded = c < 0x80 ? c : locale.fold(c);
    table_[c] = folded < 0x80 ? ascii_capital(folded) : hashed(folded);
    if (c >= 0x80 && folded < 0x80) like_ascii_.push_back(c);
  }
}

Formula Projection::required(const syntax::Tree& tree, syntax::NodeId root) const {
  return find_literals(tree, root, [this](const unicode::CharSet& set) { return image(set); });
}

Slot Projection::image(const unicode::CharSet& set) const {
  simd::ByteSet bytes;
  std::size_t beyond_ascii = 0;
  for (const unicode::CharRange range : set.ranges()) {
    for (Char c = range.first; c <= range.last && beyond_ascii <= most_members_projected; ++c) {
      bytes[of(c)] = true;
      if (c >= 0x80) ++beyond_ascii;
    }
    if (beyond_ascii > most_members_projected) break;
  }
  if (beyond_ascii > most_members_projected) {
    bytes |= simd::byte_range(0x80, 0xFF);
    for (const Char c : like_ascii_) {
      if (set.contains(c)) bytes[of(c)] = true;
    }
  }
  bytes.reset(static_cast<std::uint8_t>(terminator_));

  // A byte beyond ASCII stands for a letter of an alphabet that the text may be written in.
  constexpr double share_of_letter = 0.03;
  static const simd::ByteSet ascii = simd::byte_range(0, 0x7F);
  static const simd::ByteSet capitals = simd::byte_range('A', 'Z');
  const double share = frequency((bytes & ascii) | (bytes & capitals) << ('a' - 'A'));
  const auto others = static_cast<double>((bytes & ~ascii).count());
  // Beside ASCII they are more likely the fringe of a class such as \w, and rare.
  return {bytes, share > 0 ? share : std::min(1.0, others * share_of_letter)};
}

ProjectedText::ProjectedText(const Projection& projection, const simd::Kernels& kernels)
    : projection_(projection), kernels_(kernels), beyond_ascii_(simd::byte_range(0x80, 0xFF)) {}

void ProjectedText::load(std::string_view original) {
  if (bytes_.size() < original.size() + padding) bytes_.resize(original.size() + padding);
  shifts_.clear();
  const bool is_ascii = kernels_.copy_upper_case(original, bytes_.data());
  const std::size_t size = is_ascii ? original.size() : project_beyond_ascii(original);
  std::memset(&bytes_[size], projection_.terminator(), padding);
}

/// Shortens the copy in place, and gives its size.
std::size_t ProjectedText::project_beyond_ascii(std::string_view original) {
  const std::string_view copy(bytes_.data(), original.size());
  const simd::Stream marks = marks_.with_size(simd::stream_size(copy.size()));
  kernels_.classify(beyond_ascii_, copy, 0, marks);
  std::size_t written = 0;
  for (std::size_t read = 0;;) {
    const std::size_t next = simd::next_place(marks, read, copy.size());
    if (written != read && next != read) std::memmove(&bytes_[written], &copy[read], next - read);
    written += next - read;
    if (next == copy.size()) return written;
    const unicode::Decoded c = unicode::decode_first(copy.substr(next), projection_.encoding());
    bytes_[written++] = static_cast<char>(projection_.of(c.value));
    read = next + c.length;
    if (c.length > 1) shifts_.add({written, read});
  }
}

}  // namespace bsgrep::match
