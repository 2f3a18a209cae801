#pragma once

#include <memory>

#include "rewrite/changes.hpp"
#include "rewrite/disk/temporaries.hpp"
#include "rewrite/original.hpp"

namespace bsgrep::rewrite {

/// Writes the new content beside the original, whose place it takes when it is committed. This and
/// all its functions may throw Refusal or input::Error, and the original is then as it was.
std::unique_ptr<Changes> make_copy(const Original& original, Temporaries& temporaries);

}  // namespace bsgrep::rewrite
