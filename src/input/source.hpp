#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "input/block.hpp"
#include "input/buffer.hpp"
#include "input/entry.hpp"
#include "input/error.hpp"
#include "input/file_id.hpp"
#include "input/form.hpp"
#include "input/oddity.hpp"
#include "input/settings.hpp"

namespace bsgrep::input {

/// One opened input, as blocks in order. For one thread at a time.
class Source {
 public:
  /// Opens, and reads nothing yet. Throws Error. The settings and the pool must outlive the source.
  Source(const Entry& entry, const Settings& settings, BufferPool& pool);
  Source(Source&&) noexcept;
  Source& operator=(Source&&) noexcept;
  ~Source();

  /// The next block, or nothing at the end. A complete line on an open pipe is given at once.
  /// After a fault, it gives the text that came before and then throws Error, once.
  std::optional<Block> next();

  /// As next(), but all the text in one block. Throws Error if that does not fit in memory.
  std::optional<Block> whole();

  /// Null unless this is an archive that the settings open. Then its members take the place of its
  /// blocks. Each is an input like any other, perhaps an archive, but must be done with before the
  /// next is asked for, and all before the source is dropped. Call it first. Throws Error.
  Entries* members();

  /// Whether next() is known to have neither a block nor an error left. A small file is finished
  /// with its first block.
  [[nodiscard]] bool finished() const;

  /// Whether this is a pipe, a terminal or the like, where next() may wait for a writer.
  [[nodiscard]] bool may_wait() const;

  /// Whether next() is sure not to wait. It takes in what a pipe already holds to find out.
  [[nodiscard]] bool ready();

  /// The bytes left in a regular file when it was opened, before any decoding.
  [[nodiscard]] std::optional<std::uint64_t> size() const;

  /// Whether this is a sparse file with a hole beyond its first window. GNU grep takes such a file
  /// for binary from its first line. Known after the first next(), and free for small files.
  [[nodiscard]] bool has_holes() const;

  /// Costs a system call for a file found in a directory.
  [[nodiscard]] bool is(FileId file) const;

  /// Known after the first block.
  [[nodiscard]] const Form& form() const;

  /// What in the input's form may have hidden matches. For a named input under Settings::hints.
  [[nodiscard]] std::optional<Oddity> oddity(Evidence evidence) const;

  /// Leaves standard input at a block's kind of offset, for whoever reads it next. Does nothing
  /// where that has no meaning: pipes, and converted or decompressed text. Throws Error.
  void leave_at(std::uint64_t offset);

  /// Leaves standard input at its end, by seeking or by draining it. Throws Error.
  void leave_at_end();

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Whether an entry is a regular file, which can be opened ahead of its turn with no effect.
bool is_regular(const Entry& entry);

/// All of an input. Throws Error.
std::string read_whole(const Entry& entry, const Settings& settings, BufferPool& pool);

/// All of a file, or of standard input for "-". Throws Error.
std::string read_whole(const std::string& path, const Settings& settings);

/// What read_whole would give for a file of these bytes at this path. Throws Error.
std::string decode_whole(std::string_view bytes, const Settings& settings,
                         std::string_view path = {});

}  // namespace bsgrep::input
