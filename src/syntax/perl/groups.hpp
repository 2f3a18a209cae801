#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "syntax/ast.hpp"
#include "syntax/perl/reader.hpp"

namespace bsgrep::syntax::perl {

/// The numbers and names of the groups so far, and the references to them.
class Groups {
 public:
  explicit Groups(Reader& reader) : reader_(reader) {}

  [[nodiscard]] std::size_t count() const { return std::max(opened_, most_); }
  [[nodiscard]] std::size_t opened() const { return opened_; }

  GroupId open() { return static_cast<GroupId>(++opened_); }
  GroupId open(std::string_view name);

  /// For `(?|…)`, whose alternatives each count from the same number.
  void continue_after(std::size_t number);

  ast::BackReference refer_to(std::size_t number);
  ast::BackReference refer_to(std::string_view name);

  /// Checks the references against all the groups, and gives the names.
  std::vector<GroupName> finish() &&;

 private:
  Reader& reader_;
  std::vector<GroupName> names_;
  std::size_t opened_ = 0;
  std::size_t most_ = 0;
  std::size_t highest_reference_ = 0;
  bool shares_numbers_ = false;
  bool shares_names_ = false;
};

}  // namespace bsgrep::syntax::perl
