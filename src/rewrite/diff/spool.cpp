#include "rewrite/diff/spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "rewrite/disk/file_io.hpp"
#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

/// Hardly any hunk of a source file is longer.
constexpr std::size_t most_in_memory = std::size_t{1} << 20;

input::Descriptor nameless_file() {
  const char* const folder = std::getenv("TMPDIR");
  std::string path = std::string(folder != nullptr ? folder : "/tmp") + "/bsgrep-XXXXXX";
  input::Descriptor file(::mkostemp(path.data(), O_CLOEXEC));
  if (file.number() < 0) throw Refusal::cannot("keep a long hunk in TMPDIR");
  ::unlink(path.c_str());
  return file;
}

}  // namespace

void Spool::append(std::string_view text) {
  newest_ += text;
  if (newest_.size() < most_in_memory) return;
  if (file_size_ == 0) file_ = nameless_file();
  write_all(file_, newest_);
  file_size_ += newest_.size();
  newest_.clear();
}

void Spool::drain(output::Writer& out) {
  for (std::uint64_t offset = 0; offset < file_size_; offset += most_in_memory) {
    out.write(read_at(file_, offset, most_in_memory));
  }
  out.write(newest_);
  *this = {};
}

}  // namespace bsgrep::rewrite
