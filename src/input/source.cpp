#include "input/source.hpp"

#include <algorithm>
#include <cerrno>
#include <new>
#include <utility>

#include "input/archive/archive.hpp"
#include "input/archive/member.hpp"
#include "input/bytes/file.hpp"
#include "input/bytes/mapping.hpp"
#include "input/bytes/preprocessor.hpp"
#include "input/cutting.hpp"
#include "input/decode/decoding.hpp"

namespace bsgrep::input {
namespace {

template <class Read>
auto within_memory(Read read) {
  try {
    return read();
  } catch (const std::bad_alloc&) {
    throw Error(ENOMEM);
  }
}

}  // namespace

/// The first bytes decide the way from the input to its blocks, which is one of:
///
///     file, preprocessor or member -> [decompress] -> [convert] -> StreamCutter
///     file -> Mapping -> MappingCutter, and then the first way for whatever was appended
///
/// An archive leaves the first way before it is converted, and gives members instead of blocks.
class Source::State {
 public:
  State(const Entry& entry, const Settings& settings, BufferPool& pool)
      : settings_(settings),
        entry_(entry),
        decoding_(settings),
        bytes_(open_bytes()),
        intake_(bytes_, pool, settings.block_size),
        stream_cutter_(settings),
        origin_(file_ ? file_->start() : 0),
        inspects_(settings.hints && entry.named && settings.terminator == '\n') {
    // The size of a file from a walk would cost a system call.
    if (file_ && !entry.stored) pool.supply().expect(file_->status().st_size);
  }

  Entries* members() {
    if (!settings_.archives) return nullptr;
    unpack();
    const std::optional<ArchiveFormat> format = find_archive_format(intake_);
    if (!format) return nullptr;
    const bool is_piped = entry_.kind == Entry::Kind::standard_input;
    const ArchivePlace place{.path = is_piped ? settings_.standard_input_label : entry_.path,
                             .depth = entry_.member ? entry_.member->facts().depth : 0,
                             .file = reads_file_as_it_is() ? &*file_ : nullptr};
    members_ = open_archive(intake_, *format, place, settings_);
    return members_.get();
  }

  std::optional<Block> next() {
    if (failed_) return std::nullopt;
    failed_ = true;  // unless we get past what may throw
    start();
    std::optional<Block> block = mapping_cutter_ ? next_mapped() : next_read();
    failed_ = false;
    return inspected(std::move(block));
  }

  std::optional<Block> whole() {
    start();
    if (mapping_cutter_) return inspected(mapping_cutter_->rest());
    while (!intake_.ended()) intake_.fill(settings_.block_size);
    if (intake_.bytes().empty()) return next();
    return inspected(intake_.split(intake_.bytes().size()));
  }

  bool ready() {
    if (failed_ || !may_wait()) return true;
    if (stage_ != Stage::text) return intake_.ended();
    while (!stream_cutter_.has_enough(intake_)) {
      if (!intake_.is_ready()) return false;
      intake_.fill(settings_.block_size);
    }
    return true;
  }

  [[nodiscard]] bool finished() const {
    return failed_ || (mapping_cutter_ ? mapping_cutter_->finished() : intake_.finished());
  }

  [[nodiscard]] bool may_wait() const { return bytes_.may_wait(); }
  [[nodiscard]] bool has_holes() const { return has_holes_; }
  [[nodiscard]] bool is(FileId file) const { return file_ && id_of(file_->status()) == file; }
  [[nodiscard]] const Form& form() const { return form_; }

  [[nodiscard]] std::optional<std::uint64_t> size() const {
    if (!file_) return entry_.member->facts().size;
    if (!file_->is_regular()) return std::nullopt;
    const auto size = static_cast<std::uint64_t>(file_->status().st_size);
    return size - std::min(size, file_->start());
  }

  [[nodiscard]] std::optional<Oddity> oddity(Evidence evidence) const {
    if (oddity_ && (!evidence.found || always_matters(*oddity_))) return oddity_;
    if (settings_.hints && !evidence.found && decoding_.belies_mark()) return Oddity::false_mark;
    if (!evidence.invalid_utf8) return std::nullopt;
    return form_.mark.empty() ? Oddity::not_utf8 : Oddity::not_utf8_despite_mark;
  }

  void leave_at(std::uint64_t offset) {
    if (reads_file_as_it_is()) file_->seek(origin_ + offset);
  }

  void leave_at_end() {
    decoding_.stop();
    if (file_) file_->skip_to_end();
  }

 private:
  enum class Stage : std::uint8_t { opened, unpacked, text };

  Stream& open_bytes() {
    if (entry_.member) return *entry_.member;
    file_.emplace(entry_);
    const Preprocessor& program = settings_.preprocessor;
    if (program.command.empty() || entry_.kind != Entry::Kind::file ||
        (program.applies_to && !program.applies_to(entry_.path))) {
      return *file_;
    }
    program_output_ = preprocessed(*file_, program.command, entry_.path);
    return *program_output_;
  }

  [[nodiscard]] bool reads_file_as_it_is() const {
    return file_ && file_->is_regular() && !form_.changes_bytes();
  }

  /// What an extension may be read from.
  [[nodiscard]] std::string_view name() const {
    if (entry_.member) return entry_.member->facts().name;
    const bool is_file = entry_.kind == Entry::Kind::file && !program_output_;
    return is_file ? std::string_view(entry_.path) : std::string_view();
  }

  void reach(Stage stage) {
    stage_ = stage;
    form_ = decoding_.form();
    form_.preprocessed = program_output_ != nullptr;
  }

  void unpack() {
    if (stage_ != Stage::opened) return;
    intake_.fill(std::min(settings_.block_size, gnu_window));
    decoding_.decompress(intake_, name());
    reach(Stage::unpacked);
  }

  void start() {
    if (stage_ == Stage::text) return;
    unpack();
    decoding_.convert(intake_);
    reach(Stage::text);
    origin_ += form_.mark.size();
    if (!reads_file_as_it_is() || may_wait()) return;
    // Only a file that fills its first read may be large, and asking would cost the others a call.
    const bool may_be_large =
        file_->position() - file_->start() >= std::min(settings_.block_size, gnu_window);
    if (!may_be_large && entry_.stored) return;
    has_holes_ = file_->has_hole_after(file_->start() + gnu_window);
    // Mapping a hole would fill the page cache with NULs.
    if (!has_holes_ && !intake_.ended()) map();
  }

  void map() {
    const auto size = static_cast<std::uint64_t>(file_->status().st_size);
    if (size <= origin_ || size - origin_ < settings_.map_threshold) return;
    if (auto mapping = Mapping::of(*file_)) {
      mapping_cutter_.emplace(std::move(mapping), origin_, settings_);
      intake_.restart(0);
      file_->seek(size);  // where reading would leave standard input
    }
  }

  std::optional<Block> next_mapped() {
    std::optional<Block> block = mapping_cutter_->next();
    if (block || mapping_cutter_->finished()) return block;
    file_->seek(origin_ + mapping_cutter_->offset());
    intake_.restart(mapping_cutter_->offset());
    mapping_cutter_.reset();
    return next_read();
  }

  std::optional<Block> next_read() {
    std::optional<Block> block = stream_cutter_.next(intake_);
    if (has_holes_ && settings_.nuls == Nuls::skip_holes && block && block->text.back() == '\0' &&
        intake_.bytes().empty()) {
      intake_.set_offset(intake_.offset() + file_->skip_hole());
    }
    return block;
  }

  std::optional<Block> inspected(std::optional<Block> block) {
    if (!block || !std::exchange(inspects_, false)) return block;
    const bool was_unpacked = !form_.compression.empty();
    oddity_ = find_oddity(block->text, was_unpacked ? "" : name());
    if (oddity_ == Oddity::compressed && was_unpacked) oddity_ = Oddity::compressed_twice;
    return block;
  }

  const Settings& settings_;
  Entry entry_;
  std::optional<File> file_;  ///< unless this is a member
  std::unique_ptr<Stream> program_output_;
  Decoding decoding_;
  Stream& bytes_;
  Intake intake_;
  std::unique_ptr<Entries> members_;
  StreamCutter stream_cutter_;
  std::optional<MappingCutter> mapping_cutter_;
  Form form_;
  std::uint64_t origin_;  ///< the place in the file of offset 0, unless decoding changes the bytes
  bool inspects_;
  std::optional<Oddity> oddity_;
  Stage stage_ = Stage::opened;
  bool failed_ = false;
  bool has_holes_ = false;
};

Source::Source(const Entry& entry, const Settings& settings, BufferPool& pool)
    : state_(std::make_unique<State>(entry, settings, pool)) {}
Source::Source(Source&&) noexcept = default;
Source& Source::operator=(Source&&) noexcept = default;
Source::~Source() = default;

std::optional<Block> Source::next() {
  return within_memory([this] { return state_->next(); });
}

std::optional<Block> Source::whole() {
  return within_memory([this] { return state_->whole(); });
}

Entries* Source::members() {
  return within_memory([this] { return state_->members(); });
}

bool Source::finished() const { return state_->finished(); }
bool Source::may_wait() const { return state_->may_wait(); }
bool Source::ready() { return state_->ready(); }
std::optional<std::uint64_t> Source::size() const { return state_->size(); }
bool Source::has_holes() const { return state_->has_holes(); }
bool Source::is(FileId file) const { return state_->is(file); }
const Form& Source::form() const { return state_->form(); }
std::optional<Oddity> Source::oddity(Evidence evidence) const { return state_->oddity(evidence); }
void Source::leave_at(std::uint64_t offset) { state_->leave_at(offset); }
void Source::leave_at_end() { state_->leave_at_end(); }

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
