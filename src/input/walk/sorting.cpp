#include "input/walk/sorting.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>

#include "input/descriptor.hpp"

namespace bsgrep::input {
namespace {

/// Paths are compared name by name: the root, then a first `.`, then `..`, then the others.
std::string path_key(std::string_view path) {
  std::string key = path.starts_with('/') ? "\1" : "";
  for (std::size_t begin = 0; begin < path.size();) {
    const std::string_view name = path.substr(begin, path.find('/', begin) - begin);
    if (name == "." && begin == 0) key += '\2';
    if (name == "..") key += '\3';
    if (!name.empty() && name != "." && name != "..") (key += '\4').append(name) += '\0';
    begin += name.size() + 1;
  }
  return key;
}

using Time = std::pair<std::int64_t, std::uint32_t>;

Time time_key(const Entry& entry, Order::Key key) {
  unsigned wanted = STATX_MTIME;
  if (key == Order::Key::accessed) wanted = STATX_ATIME;
  if (key == Order::Key::created) wanted = STATX_BTIME;
  struct statx status {};
  const int directory = entry.directory ? entry.directory->number() : AT_FDCWD;
  if (entry.kind != Entry::Kind::file ||
      ::statx(directory, entry.path.c_str() + entry.relative_from, 0, wanted, &status) != 0 ||
      (status.stx_mask & wanted) == 0) {
    return {std::numeric_limits<std::int64_t>::max(), 0};
  }
  statx_timestamp time = status.stx_mtime;
  if (key == Order::Key::accessed) time = status.stx_atime;
  if (key == Order::Key::created) time = status.stx_btime;
  return {time.tv_sec, time.tv_nsec};
}

template <class KeyOf>
void sort_inputs(std::vector<Entry>& entries, bool descending, KeyOf key_of) {
  std::vector<Entry> sorted;
  sorted.reserve(entries.size());
  std::vector<std::pair<decltype(key_of(entries[0])), Entry*>> inputs;
  for (Entry& entry : entries) {
    if (entry.is_input()) {
      inputs.emplace_back(key_of(entry), &entry);
    } else {
      sorted.push_back(std::move(entry));
    }
  }
  std::stable_sort(inputs.begin(), inputs.end(), [descending](const auto& a, const auto& b) {
    return descending ? b.first < a.first : a.first < b.first;
  });
  for (const auto& input : inputs) sorted.push_back(std::move(*input.second));
  entries = std::move(sorted);
}

}  // namespace

void sort_entries(std::vector<Entry>& entries, Order order) {
  if (order.key == Order::Key::path) {
    sort_inputs(entries, order.descending, [](const Entry& entry) {
      return path_key(entry.kind == Entry::Kind::standard_input ? "<stdin>" : entry.path);
    });
  } else {
    sort_inputs(entries, order.descending,
                [order](const Entry& entry) { return time_key(entry, order.key); });
  }
}

}  // namespace bsgrep::input
