#include "input/source.hpp"

#include <algorithm>
#include <cerrno>
#include <new>
#include <utility>

#include "input/cutting.hpp"
#include "input/decode/decoding.hpp"
#include "input/bytes/file.hpp"
#include "input/bytes/mapping.hpp"

namespace bsgrep::input {

/// The first bytes decide the way from the file to its blocks, which is one of:
///
///     file -> [decompress] -> [convert] -> StreamCutter
///     file -> Mapping -> MappingCutter, and then the first way for whatever was appended
class Source::State {
 public:
  State(const Entry& entry, const Settings& settings, BufferPool& pool)
      : settings_(settings),
        pool_(pool),
        file_(entry),
        intake_(file_, pool, settings.block_size),
        stream_cutter_(settings),
        origin_(file_.start()),
        inspect_(settings.hints && entry.named && settings.terminator == '\n') {
    // The size of a file from a walk would cost a system call.
    if (!entry.stored) pool.supply().expect(file_.status().st_size);
  }

  std::optional<Block> next() {
    if (failed_) return std::nullopt;
    failed_ = true;  // unless we get past what may throw
    if (!std::exchange(started_, true)) start();
    std::optional<Block> block = mapping_cutter_ ? next_mapped() : next_read();
    failed_ = false;
    if (block && std::exchange(inspect_, false)) oddity_ = find_oddity(block->text);
    return block;
  }

  std::optional<Block> whole() {
    if (!std::exchange(started_, true)) start();
    if (mapping_cutter_) return mapping_cutter_->rest();
    while (!intake_.ended()) intake_.fill(settings_.block_size);
    if (intake_.bytes().empty()) return next();
    return intake_.split(intake_.bytes().size());
  }

  bool ready() {
    if (failed_ || !file_.may_wait()) return true;
    if (!started_ || form().changes_bytes()) return intake_.ended();
    while (!stream_cutter_.has_enough(intake_)) {
      if (!file_.readable()) return false;
      intake_.fill(settings_.block_size);
    }
    return true;
  }

  [[nodiscard]] bool finished() const {
    return failed_ || (mapping_cutter_ ? mapping_cutter_->finished() : intake_.finished());
  }

  [[nodiscard]] File& file() { return file_; }
  [[nodiscard]] bool has_holes() const { return has_holes_; }
  [[nodiscard]] const Form& form() const { return decoding_.form(); }
  [[nodiscard]] std::optional<Oddity> oddity() const { return oddity_; }

  void leave_at(std::uint64_t offset) {
    if (!form().changes_bytes() && file_.is_regular()) file_.seek(origin_ + offset);
  }

 private:
  void start() {
    intake_.fill(std::min(settings_.block_size, gnu_window));
    decoding_.apply(intake_, settings_, pool_);
    origin_ += form().mark.size();
    if (form().changes_bytes() || intake_.ended() || file_.may_wait()) return;
    has_holes_ = file_.has_hole_after(file_.start() + gnu_window);
    // Mapping a hole would fill the page cache with NULs.
    if (!has_holes_) map();
  }

  void map() {
    const auto size = static_cast<std::uint64_t>(file_.status().st_size);
    if (size <= origin_ || size - origin_ < settings_.map_threshold) return;
    if (auto mapping = Mapping::of(file_)) {
      mapping_cutter_.emplace(std::move(mapping), origin_, settings_);
      intake_.restart(0);
      file_.seek(size);  // where reading would leave standard input
    }
  }

  std::optional<Block> next_mapped() {
    std::optional<Block> block = mapping_cutter_->next();
    if (block || mapping_cutter_->finished()) return block;
    file_.seek(origin_ + mapping_cutter_->offset());
    intake_.restart(mapping_cutter_->offset());
    mapping_cutter_.reset();
    return next_read();
  }

  std::optional<Block> next_read() {
    std::optional<Block> block = stream_cutter_.next(intake_);
    if (has_holes_ && settings_.nuls == Nuls::skip_holes && block && block->text.back() == '\0' &&
        intake_.bytes().empty()) {
      intake_.set_offset(intake_.offset() + file_.skip_hole());
    }
    return block;
  }

  const Settings& settings_;
  BufferPool& pool_;
  File file_;
  Decoding decoding_;
  Intake intake_;
  StreamCutter stream_cutter_;
  std::optional<MappingCutter> mapping_cutter_;
  std::uint64_t origin_;  ///< the place in the file of offset 0, unless decoding changes the bytes
  bool inspect_;
  std::optional<Oddity> oddity_;
  bool started_ = false;
  bool failed_ = false;
  bool has_holes_ = false;
};

Source::Source(const Entry& entry, const Settings& settings, BufferPool& pool)
    : state_(std::make_unique<State>(entry, settings, pool)) {}
Source::Source(Source&&) noexcept = default;
Source& Source::operator=(Source&&) noexcept = default;
Source::~Source() = default;

std::optional<Block> Source::next() {
  try {
    return state_->next();
  } catch (const std::bad_alloc&) {
    throw Error(ENOMEM);
  }
}

bool Source::finished() const { return state_->finished(); }
bool Source::ready() { return state_->ready(); }
bool Source::may_wait() const { return state_->file().may_wait(); }
bool Source::has_holes() const { return state_->has_holes(); }
bool Source::is(FileId file) const { return id_of(state_->file().status()) == file; }
const Form& Source::form() const { return state_->form(); }
Entries* Source::members() { return nullptr; }
std::optional<Block> Source::whole() { return state_->whole(); }
std::optional<Oddity> Source::oddity(Evidence evidence) const {
  if (state_->oddity() || !evidence.invalid_utf8) return state_->oddity();
  return Oddity::not_utf8;
}
void Source::leave_at(std::uint64_t offset) { state_->leave_at(offset); }
void Source::leave_at_end() { state_->file().skip_to_end(); }

std::optional<std::uint64_t> Source::size() const {
  const File& file = state_->file();
  if (!file.is_regular()) return std::nullopt;
  const auto size = static_cast<std::uint64_t>(file.status().st_size);
  return size - std::min(size, file.start());
}

std::string read_whole(const Entry& entry, const Settings& settings, BufferPool& pool) {
  Source source(entry, settings, pool);
  std::string text;
  text.reserve(source.size().value_or(0));
  while (const std::optional<Block> block = source.next()) {
    text += block->text;
    block->verify();
  }
  return text;
}

std::string read_whole(const std::string& path, const Settings& settings) {
  BufferPool pool;
  return read_whole(Entry::operand(path), settings, pool);
}

}  // namespace bsgrep::input
