#include "match/group_numbers.hpp"

#include <algorithm>
#include <map>

namespace bsgrep::match {
namespace {

GroupId shifted(GroupId group, std::size_t by) {
  return static_cast<GroupId>(static_cast<std::size_t>(group) + by);
}

void shift_groups(syntax::Ast& pattern, std::size_t by) {
  for (std::uint32_t own = 1; own <= pattern.group_count; ++own) {
    pattern.numbers_in_list.emplace_back(GroupId{own}, shifted(GroupId{own}, by));
  }
}

}  // namespace

Groups groups_in_list(Groups own, const syntax::Ast& pattern,
                      std::vector<std::optional<Span>>& store) {
  if (pattern.numbers_in_list.empty()) return own;
  store.assign(1, own[0]);
  for (const auto& [from, to] : pattern.numbers_in_list) {
    const auto number = static_cast<std::size_t>(from);
    const auto listed = static_cast<std::size_t>(to);
    store.resize(std::max(store.size(), listed + 1));
    if (number < own.size() && !store[listed]) store[listed] = own[number];
  }
  return store;
}

GroupTable number_groups(std::span<syntax::Ast> patterns, syntax::Syntax syntax) {
  GroupTable table;
  if (syntax >= syntax::Syntax::ripgrep || patterns.size() == 1) {
    for (syntax::Ast& pattern : patterns) {
      if (table.count > 0) shift_groups(pattern, table.count);
      for (const syntax::GroupName& name : pattern.names) {
        table.names.push_back({name.text, shifted(name.group, table.count)});
      }
      table.count += pattern.group_count;
    }
    return table;
  }
  for (const syntax::Ast& pattern : patterns) {
    table.count = std::max(table.count, pattern.group_count);
  }
  // A name may have another number in each pattern, so it gets one of its own, past the others.
  std::map<std::string_view, GroupId> numbers;
  for (syntax::Ast& pattern : patterns) {
    if (!pattern.names.empty()) shift_groups(pattern, 0);
    for (const syntax::GroupName& name : pattern.names) {
      const auto [entry, is_new] =
          numbers.try_emplace(name.text, shifted(GroupId{1}, table.count + numbers.size()));
      if (is_new) table.names.push_back({name.text, entry->second});
      pattern.numbers_in_list.emplace_back(name.group, entry->second);
    }
  }
  return table;
}

}  // namespace bsgrep::match
