#pragma once

#include <optional>
#include <string>

namespace bsgrep::cli {

/// The cores that this process may run on.
unsigned cores_by_affinity();

/// The tightest CPU quota of the control groups that hold this process, in cores, rounded up.
/// `root` stands for "/".
std::optional<unsigned> quota_in_cores(const std::string& root);

}  // namespace bsgrep::cli
