#pragma once

#include "input/descriptor.hpp"

namespace bsgrep::rewrite {

// Both throw Refusal or input::Error.

void give_owner(const input::Descriptor& copy, const input::Status& original);

/// Gives the copy the mode, the ACL and the extended attributes of the original, and no others.
/// Call it after the last write, which would clear capabilities and the set-user-ID bit.
void give_attributes(const input::Descriptor& copy, const input::Descriptor& original, mode_t mode);

}  // namespace bsgrep::rewrite
