#pragma once

#include <vector>

#include "input/entry.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// Whether all entries must be known first. Rising paths come from sorting each folder instead.
inline bool needs_all_entries(Order order) {
  return order.key != Order::Key::none && (order.key != Order::Key::path || order.descending);
}

/// Puts what is reported first, and then the inputs in order. Equals stay as they were, and an
/// input with no such time counts as the latest.
void sort_entries(std::vector<Entry>& entries, Order order);

}  // namespace bsgrep::input
