#pragma once

#include <memory>

#include "input/buffer.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The same bytes, but once they turn out to be many, a thread of its own reads them ahead. The
/// stream must not be one that may wait, or that thread could not be stopped.
std::unique_ptr<Stream> read_ahead(std::unique_ptr<Stream> stream, BufferPool& pool);

}  // namespace bsgrep::input
