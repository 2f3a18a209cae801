#include "match/replacement.hpp"

#include <algorithm>
#include <charconv>

namespace bsgrep::match {
namespace {

constexpr std::string_view name_characters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

struct Reference {
  std::string_view name;
  std::string_view text;
};

/// The reference that `text`, which starts with a dollar sign, begins with.
std::optional<Reference> reference_at(std::string_view text) {
  const bool braced = text.starts_with("${");
  const std::size_t begin = braced ? 2 : 1;
  const std::size_t end = std::min(text.find_first_not_of(name_characters, begin), text.size());
  if (end == begin || (braced && !text.substr(end).starts_with('}'))) return std::nullopt;
  return Reference{text.substr(begin, end - begin), text.substr(0, braced ? end + 1 : end)};
}

std::vector<GroupId> groups_called(std::string_view name, const GroupTable& table) {
  std::uint32_t number = 0;
  const auto [end, fault] = std::from_chars(name.begin(), name.end(), number);
  if (end == name.end() && fault == std::errc{} && number <= table.count) return {GroupId{number}};
  std::vector<GroupId> groups;
  for (const GroupTable::Name& known : table.names) {
    if (known.text == name) groups.push_back(known.group);
  }
  return groups;
}

std::string cure_for(std::string_view name, const GroupTable& table) {
  const bool is_number = name.find_first_not_of("0123456789") == std::string_view::npos;
  for (std::size_t length = name.size() - 1; length > 0; --length) {
    if (is_number && length > 1) continue;
    if (groups_called(name.substr(0, length), table).empty()) continue;
    return "write ${" + std::string(name.substr(0, length)) + "}" +
           std::string(name.substr(length)) + " for a group and then text, or $$ for a dollar sign";
  }
  std::string known = table.count == 0 ? "$0" : "$0 to $" + std::to_string(table.count);
  for (const GroupTable::Name& each : table.names) known += ", ${" + each.text + "}";
  return "the pattern has " + known + "; write $$ for a dollar sign";
}

}  // namespace

Replacement::Replacement(std::string_view text, const GroupTable& groups, UnknownGroups unknown) {
  while (!text.empty()) {
    const std::optional<Reference> reference = text[0] == '$' ? reference_at(text) : std::nullopt;
    if (!reference) {
      pieces_.back().text += text[0];
      text.remove_prefix(text.starts_with("$$") ? 2 : 1);
      continue;
    }
    text.remove_prefix(reference->text.size());
    std::vector<GroupId> named = groups_called(reference->name, groups);
    if (named.empty() && unknown == UnknownGroups::refused) {
      throw BadTemplate(std::string(reference->text) + " in the replacement names no group; " +
                        cure_for(reference->name, groups));
    }
    needs_groups_ |= !named.empty() && named.front() != GroupId{0};
    pieces_.back().groups = std::move(named);
    pieces_.emplace_back();
  }
}

void Replacement::append(std::string& out, std::string_view block, Span match,
                         Matcher& matcher) const {
  const std::optional<Span> whole = match;
  const Groups found = needs_groups_ ? matcher.groups() : Groups(&whole, 1);
  for (const Piece& piece : pieces_) {
    if (piece.text.size() == 1) {
      out += piece.text[0];
    } else if (!piece.text.empty()) {
      out += piece.text;
    }
    for (const GroupId group : piece.groups) {
      const auto number = static_cast<std::size_t>(group);
      if (number >= found.size() || !found[number]) continue;
      out.append(block.data() + found[number]->begin, found[number]->end - found[number]->begin);
      break;
    }
  }
}

}  // namespace bsgrep::match
