#include "input/cutting.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace bsgrep::input {
namespace {

/// The offset just after the last `byte` at or after `from`, or `from` if there is none.
std::size_t after_last(std::string_view text, std::size_t from, char byte) {
  const void* const last = ::memrchr(text.data() + from, byte, text.size() - from);
  return last == nullptr ? from : static_cast<const char*>(last) - text.data() + 1;
}

/// Where the last line that ends at or after `from` does so.
std::optional<std::size_t> last_cut(std::string_view text, std::size_t from,
                                    const Settings& settings) {
  if (from == text.size()) return std::nullopt;
  std::size_t cut = after_last(text, from, settings.terminator);
  if (settings.nuls != Nuls::data) cut = after_last(text, cut, '\0');
  return cut > from ? std::optional(cut) : std::nullopt;
}

std::uint64_t boundary_after(std::uint64_t offset, const Settings& settings) {
  return (offset / settings.block_size + 1) * settings.block_size;
}

/// Reads until the intake holds `limit` bytes, but waits for a writer only if it has nothing new.
void gather(Intake& intake, std::size_t searched, std::size_t limit) {
  const std::size_t enough = intake.may_wait() ? searched + 1 : limit;
  while (intake.bytes().size() < enough && !intake.ended()) {
    intake.fill(limit - intake.bytes().size());
  }
}

}  // namespace

std::optional<Block> StreamCutter::next(Intake& intake) {
  while (true) {
    const std::size_t limit =
        boundary_after(intake.offset() + searched_, settings_) - intake.offset();
    gather(intake, searched_, limit);
    const std::string_view text = intake.bytes().substr(0, limit);
    if (text.empty()) {
      intake.report_fault();
      return std::nullopt;
    }
    const bool is_last = intake.ended() && text.size() == intake.bytes().size();
    const auto cut = is_last ? text.size() : last_cut(text, searched_, settings_);
    searched_ = text.size() - cut.value_or(0);
    if (cut) return intake.split(*cut);
  }
}

bool StreamCutter::has_enough(const Intake& intake) {
  if (intake.ended() || last_cut(intake.bytes(), searched_, settings_)) return true;
  searched_ = intake.bytes().size();
  return false;
}

std::optional<Block> MappingCutter::next() {
  while (!finished()) {
    const std::size_t limit = boundary_after(searched_, settings_);
    if (limit >= text_.size()) {
      if (mapping_->file_has_grown()) break;
      mapping_->verify(text_.data() + text_.size());
      return take_until(text_.size());
    }
    const auto cut = last_cut_within(std::exchange(searched_, limit), limit);
    if (cut) return take_until(*cut);
  }
  return std::nullopt;
}

/// Looks first in a copy of the last few lines: threads wait their turn here, and a small read is
/// quicker than a page fault.
std::optional<std::size_t> MappingCutter::last_cut_within(std::size_t from,
                                                          std::size_t limit) const {
  std::array<char, 2048> tail;
  const std::size_t size = std::min(tail.size(), limit - from);
  if (mapping_->copy(text_.substr(limit - size, size), tail.data())) {
    if (const auto cut = last_cut({tail.data(), size}, 0, settings_)) return limit - size + *cut;
  }
  return last_cut(text_.substr(0, limit), from, settings_);
}

Block MappingCutter::take_until(std::size_t end) {
  const std::size_t begin = std::exchange(offset_, end);
  return {.text = text_.substr(begin, end - begin), .offset = begin, .mapping = mapping_};
}

}  // namespace bsgrep::input
