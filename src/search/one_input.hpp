#pragma once

#include <optional>

#include "input/entry.hpp"
#include "search/search.hpp"
#include "search/worker.hpp"

namespace bsgrep::search {

/// Searches one entry, or the members that it holds, with its blocks spread over the threads, and
/// reports its faults.
Outcome search_in_turn(const Plan& plan, const input::Entry& entry, Worker& worker,
                       Helpers& helpers, const Audience& audience);

/// Searches one entry on this thread alone. Gives nothing if it has to wait for its turn, for being
/// large, special or faulty: then the audience must forget what it was told.
std::optional<Outcome> search_ahead(const Plan& plan, const input::Entry& entry, Worker& worker,
                                    const Audience& audience);

}  // namespace bsgrep::search
