#pragma once

#include <memory>
#include <string_view>

#include "output/writer.hpp"
#include "rewrite/changes.hpp"
#include "rewrite/diff/style.hpp"

namespace bsgrep::rewrite {

/// Prints the changes to one file as a unified diff, in the form that `patch -p1` takes.
std::unique_ptr<Changes> make_diff(std::string_view path, const DiffStyle& style,
                                   output::Writer& out);

}  // namespace bsgrep::rewrite
