// Where a member ends is known only once it has been decompressed. So the input is cut at what look
// like signatures, and a cut is proved right when the piece before it decompresses to its very end.

#include "input/decode/member_batch.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <iterator>
#include <system_error>
#include <thread>
#include <vector>

#include "input/decode/decompressor.hpp"

namespace bsgrep::input {
namespace {

/// A piece takes a millisecond or more, and so outweighs the setting up of its decompressor.
constexpr std::size_t least_piece = std::size_t{128} << 10;
/// For each thread. It holds one of pzstd's frames, which are the largest in common use.
constexpr std::size_t packed_per_thread = std::size_t{4} << 20;
constexpr std::size_t text_per_thread = std::size_t{48} << 20;
constexpr std::size_t most_batch_threads = 8;
constexpr std::size_t text_part = std::size_t{1} << 20;

struct Piece {
  std::string_view packed;
  std::vector<Block> text;
  bool is_whole = false;
};

/// The members of one writer start alike, which tells them from chance better than a short
/// signature does.
std::vector<Piece> cut_into_pieces(std::string_view packed, bool is_last) {
  const std::string_view start = packed.substr(0, 4);
  std::vector<Piece> pieces;
  while (!packed.empty()) {
    const std::size_t end = packed.find(start, least_piece);
    if (end == std::string_view::npos && !is_last) break;
    pieces.push_back({packed.substr(0, end)});
    packed.remove_prefix(pieces.back().packed.size());
  }
  return pieces;
}

bool decompress_piece(Piece& piece, BufferPool& pool, std::atomic<std::ptrdiff_t>& budget) {
  const Compression* const format = compression_of(piece.packed);
  if (format == nullptr) return false;
  try {
    MemoryStream packed(piece.packed);
    const auto stream = decompressed(Intake(packed, pool, text_part), *format, 0);
    Intake text(*stream, pool, text_part);
    while (text.fill_to(text_part) || !text.bytes().empty()) {
      if ((budget -= text_part) < 0) return false;
      piece.text.push_back(text.split(text.bytes().size()));
    }
    return text.finished();
  } catch (const std::exception&) {
    return false;
  }
}

template <class Work>
void on_threads(std::size_t threads, const Work& work) {
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < threads) helpers.emplace_back(work);
  } catch (const std::system_error&) {
    // Fewer threads do the same work.
  }
  work();
}

}  // namespace

MemberBatch decompress_batch(Intake& intake, std::size_t threads) {
  threads = std::min(threads, most_batch_threads);
  intake.fill_to(threads * packed_per_thread);
  std::vector<Piece> pieces = cut_into_pieces(intake.bytes(), intake.ended());
  if (pieces.size() < 2) return {};

  std::atomic<std::size_t> next = 0;
  std::atomic<std::ptrdiff_t> budget = static_cast<std::ptrdiff_t>(threads * text_per_thread);
  on_threads(std::min(threads, pieces.size()), [&] {
    for (std::size_t index = next++; index < pieces.size(); index = next++) {
      pieces[index].is_whole = decompress_piece(pieces[index], intake.pool(), budget);
      if (!pieces[index].is_whole) next = pieces.size();
    }
  });

  MemberBatch batch;
  for (Piece& piece : pieces) {
    if (!piece.is_whole) break;
    batch.packed_size += piece.packed.size();
    std::move(piece.text.begin(), piece.text.end(), std::back_inserter(batch.text));
  }
  return batch;
}

}  // namespace bsgrep::input
