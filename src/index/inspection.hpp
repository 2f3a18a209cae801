#pragma once

#include <optional>
#include <string_view>

#include "index/records.hpp"
#include "input/descriptor.hpp"

namespace bsgrep::index {

Stamp stamp_of(const input::Status& status);

/// Whether any later change is sure to give another stamp. Call it before reading.
bool is_settled(const Stamp& stamp);

struct Inspection {
  Content content = Content::opaque;
  Bits summary;
};

/// Reads a file. Nothing if that fails, or if the file is not all the while as `stamp` says.
std::optional<Inspection> inspect(input::Location file, std::string_view name, const Stamp& stamp);

}  // namespace bsgrep::index
