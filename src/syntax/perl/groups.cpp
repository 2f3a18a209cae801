#include "syntax/perl/groups.hpp"

#include <string>
#include <utility>

namespace bsgrep::syntax::perl {
namespace {

// PCRE2's limits.
constexpr std::size_t longest_name = 32;
constexpr std::size_t most_names = 10'000;

bool is_valid_name(std::string_view name) {
  const auto is_word = [](char c) {
    return c == '_' || (c > 0 && unicode::is_alphanumeric(static_cast<unicode::Char>(c)));
  };
  return !name.empty() && name.size() <= longest_name &&
         !is_digit(static_cast<unicode::Char>(name[0])) &&
         std::all_of(name.begin(), name.end(), is_word);
}

}  // namespace

GroupId Groups::open(std::string_view name) {
  const GroupId group = open();
  if (!is_valid_name(name) || names_.size() == most_names) {
    reader_.doubt();
    return group;
  }
  const bool is_taken = std::any_of(names_.begin(), names_.end(),
                                    [&](const GroupName& known) { return known.text == name; });
  if (is_taken && !reader_.flags.duplicate_names) reader_.doubt();
  shares_names_ |= is_taken;
  names_.push_back({std::string(name), group});
  return group;
}

void Groups::continue_after(std::size_t number) {
  most_ = count();
  opened_ = number;
  shares_numbers_ = true;
}

ast::BackReference Groups::refer_to(std::size_t number) {
  if (number == 0) reader_.doubt();
  highest_reference_ = std::max(highest_reference_, number);
  return {static_cast<GroupId>(number), reader_.folding()};
}

ast::BackReference Groups::refer_to(std::string_view name) {
  const auto found = std::find_if(names_.begin(), names_.end(),
                                  [&](const GroupName& known) { return known.text == name; });
  return refer_to(found == names_.end() ? 0 : static_cast<std::size_t>(found->group));
}

std::vector<GroupName> Groups::finish() && {
  const bool is_ambiguous = (highest_reference_ > 0 && (shares_numbers_ || shares_names_)) ||
                            (shares_numbers_ && !names_.empty());
  if (highest_reference_ > count() || is_ambiguous) reader_.doubt();
  return std::move(names_);
}

}  // namespace bsgrep::syntax::perl
