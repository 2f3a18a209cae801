#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {

class Descriptor;
class Member;

/// One step of a walk: an input to open, or something to report in its place.
struct Entry {
  enum class Kind : std::uint8_t {
    file,
    standard_input,
    member,   ///< a file inside an archive
    failure,  ///< `cause` says why; status 2
    loop,     ///< a folder that is its own ancestor; `cause` is the path of that ancestor
    warning,  ///< `cause` says what is wrong with an ignore file; the status stays
    hint,     ///< `cause` says why an ignore file is not read as it was meant, and the cure
    skipped,  ///< `cause` says why; only under WalkSettings::tells_of_skips
  };

  Kind kind = Kind::file;
  std::string path;   ///< as it is printed; "-" for standard input
  bool named = true;  ///< an operand, rather than found in a directory
  int error = 0;      ///< an errno value
  std::string cause;  ///< the same in words, and at times more exact

  // How a Source reaches it: `path` from `relative_from` on is relative to `directory`, which is
  // null for the working directory.
  std::shared_ptr<const Descriptor> directory;
  std::size_t relative_from = 0;
  /// Listed as a regular file, on a file system that stores its files, so a read never waits.
  bool stored = false;
  std::shared_ptr<Member> member;

  /// Whether there is something to open, rather than to report.
  [[nodiscard]] bool is_input() const { return kind <= Kind::member; }

  static Entry failure(std::string path, const Error& fault) {
    return {.kind = Kind::failure,
            .path = std::move(path),
            .error = fault.code(),
            .cause = fault.what()};
  }

  static Entry warning(std::string path, const Error& fault) {
    Entry entry = failure(std::move(path), fault);
    entry.kind = Kind::warning;
    entry.named = false;
    return entry;
  }

  static Entry note(Kind kind, std::string path, std::string cause) {
    return {.kind = kind, .path = std::move(path), .named = false, .cause = std::move(cause)};
  }

  /// A file, or standard input for "-".
  static Entry operand(std::string path) {
    const Kind kind = path == "-" ? Kind::standard_input : Kind::file;
    return {.kind = kind, .path = std::move(path)};
  }
};

/// The files that an index has shown to have no match, and so left out.
struct Spared {
  std::uint64_t files = 0;
  std::uint64_t bytes = 0;
};

/// A source of entries: a walk, or a walk that an index thins out. For one thread at a time.
class Entries {
 public:
  virtual ~Entries() = default;

  /// Faults come as entries, not as exceptions.
  virtual std::optional<Entry> next() = 0;

  /// Whether next() may wait for the writer of a list of paths.
  [[nodiscard]] virtual bool may_wait() const = 0;

  [[nodiscard]] virtual Spared spared() const { return {}; }
};

}  // namespace bsgrep::input
