#pragma once

#include <memory>
#include <string>

#include "input/bytes/file.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The output of `command path`, which is run without a shell and with `file` as its standard
/// input. If it fails, an Error that quotes its standard error follows its output. Throws Error if
/// it cannot be started.
std::unique_ptr<Stream> preprocessed(const File& file, const std::string& command,
                                     const std::string& path);

}  // namespace bsgrep::input
