#pragma once

#include <memory>
#include <string>

#include "cli/patterns/query.hpp"
#include "cli/request.hpp"
#include "index/index.hpp"
#include "output/settings.hpp"

namespace bsgrep::cli {

/// Null unless an index is asked for, and a search can do without the files that have no match.
std::unique_ptr<index::Index> index_for(const Request& request, const CompiledQuery& query,
                                        const output::Settings& layout);

// --index-info and --index-drop. They give what is to be printed, and throw std::runtime_error.
std::string describe_indexes();
std::string drop_indexes(const Request& request);

}  // namespace bsgrep::cli
