#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "input/descriptor.hpp"

// A file in pages that each end with a checksum, so that any part can be checked as it is read. The
// sum also covers the number of the page and the name of the file.
namespace bsgrep::index {

/// A file of the index that is damaged, or of another version.
class Unusable : public std::runtime_error {
 public:
  Unusable() : std::runtime_error("unusable index") {}
};

class PageReader {
 public:
  /// Throws input::Error.
  PageReader(input::Descriptor file, std::string_view name);

  /// Without the checksums.
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Throws Unusable.
  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t size) const;

  void close() { file_ = {}; }

 private:
  input::Descriptor file_;
  std::uint64_t seed_;
  std::uint64_t size_;
};

/// Its functions throw input::Error.
class PageWriter {
 public:
  PageWriter(const input::Descriptor& file, std::string_view name);

  void write(std::string_view bytes);
  /// Fills the last page with zeros.
  void finish();

 private:
  void seal_page();
  void flush();

  const input::Descriptor& file_;
  std::uint64_t seed_;
  std::uint64_t pages_ = 0;
  std::string waiting_;
};

/// The same in every version and on every machine.
std::uint64_t hash_of(std::string_view bytes, std::uint64_t seed = 0);

}  // namespace bsgrep::index
