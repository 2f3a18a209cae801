#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "search/settings.hpp"

namespace bsgrep::search {

/// Tests whole inputs against Settings::file_conditions. One for each thread.
class Conditions {
 public:
  explicit Conditions(const Settings& settings);

  bool hold_for(std::string_view text);

 private:
  struct Condition {
    std::unique_ptr<match::Matcher> matcher;
    bool across_lines;
    bool wanted;
  };

  bool occurs(Condition& condition, std::string_view text);

  match::LineFormat format_;
  std::size_t slice_size_;
  std::vector<Condition> conditions_;
  std::vector<std::size_t> hits_;
};

}  // namespace bsgrep::search
