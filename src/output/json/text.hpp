#pragma once

#include <string_view>

#include "output/writer.hpp"

namespace bsgrep::output {

/// Writes {"text":"…"} for UTF-8, and for anything else {"bytes":"…"} in Base64.
void write_json_data(Writer& out, std::string_view bytes);

}  // namespace bsgrep::output
