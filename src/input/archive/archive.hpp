#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "input/archive/format.hpp"
#include "input/bytes/file.hpp"
#include "input/entry.hpp"
#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

struct ArchivePlace {
  std::string path;       ///< as it is printed
  std::size_t depth = 0;  ///< how many archives it lies in
  File* file = nullptr;   ///< if it is a regular file, whose bytes the intake reads unchanged
};

/// The members of the archive that the intake starts with. The intake and the settings must outlive
/// them. Throws Error.
std::unique_ptr<Entries> open_archive(Intake& intake, ArchiveFormat format, ArchivePlace place,
                                      const Settings& settings);

}  // namespace bsgrep::input
