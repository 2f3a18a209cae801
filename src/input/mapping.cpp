#include "input/mapping.hpp"

#include <sys/resource.h>

#include <boost/iostreams/device/mapped_file.hpp>
#include <cerrno>
#include <ios>
#include <string>

#include "input/block.hpp"
#include "input/bus_guard.hpp"
#include "input/error.hpp"

namespace bsgrep::input {
namespace {

/// Boost keeps a descriptor of its own for each mapping.
constexpr std::size_t descriptors_to_spare = 64;

bool is_affordable(std::uint64_t size) {
  rlimit address_space{};
  return ::getrlimit(RLIMIT_AS, &address_space) == 0 && size <= address_space.rlim_cur / 4 &&
         descriptor_limit() >= descriptors_to_spare;
}

class BoostMapping final : public Mapping {
 public:
  // Boost maps by name. This name is the file that we opened, even if it has been replaced since.
  explicit BoostMapping(File& file)
      : descriptor_(file.descriptor()),
        keep_open_(file.share()),
        mapped_("/proc/self/fd/" + std::to_string(descriptor_), file.status().st_size),
        guard_(BusGuard::over(bytes())) {}

  [[nodiscard]] bool is_guarded() const { return guard_ != nullptr; }

  [[nodiscard]] std::string_view bytes() const override { return {mapped_.data(), mapped_.size()}; }

  void verify(const char* end) const override {
    // Loss turns everything from some point on into NULs, so a sound last byte vouches for the
    // rest.
    if (*static_cast<const volatile char*>(end - 1) != '\0') return;
    // The guard alone would miss a cut within a page, whose remainder reads as NULs with no signal.
    const std::size_t size = file_size();
    const bool tripped = guard_->tripped();
    if (size < static_cast<std::size_t>(end - mapped_.data()) ||
        (tripped && size < mapped_.size())) {
      throw Error(EIO, "file was truncated during the search");
    }
    if (tripped) throw Error(EIO);
  }

  [[nodiscard]] bool file_has_grown() const override { return file_size() > mapped_.size(); }

 private:
  [[nodiscard]] std::size_t file_size() const { return status_of(descriptor_).st_size; }

  int descriptor_;
  std::shared_ptr<const Descriptor> keep_open_;
  boost::iostreams::mapped_file_source mapped_;
  std::unique_ptr<BusGuard> guard_;
};

}  // namespace

std::shared_ptr<const Mapping> Mapping::of(File& file) {
  if (!is_affordable(file.status().st_size)) return nullptr;
  try {
    auto mapping = std::make_shared<const BoostMapping>(file);
    return mapping->is_guarded() ? mapping : nullptr;
  } catch (const std::ios_base::failure&) {
    return nullptr;
  }
}

void Block::verify() const {
  if (mapping) mapping->verify(text.data() + text.size());
}

}  // namespace bsgrep::input
