#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "search/headings/outline.hpp"

namespace bsgrep::search {

/// Both kinds of CommonMark heading, outside fenced code and front matter. A heading stands under
/// the last one of a higher rank.
class MarkdownOutline final : public Outline {
 public:
  const Heading* read(const Line& line, std::string_view content) override;

 private:
  struct Section {
    Heading heading;
    std::size_t level;
  };

  /// A run of one character at the start of a line.
  struct Marks {
    char mark = 0;
    std::size_t length = 0;
  };

  [[nodiscard]] const Heading* innermost() const;
  const Heading* open_section(Heading heading, std::size_t level);

  std::vector<Section> sections_;
  std::optional<Marks> fence_;
  /// The first line of the present paragraph, which an underline would make a heading. Its text is
  /// empty if that line cannot be one.
  std::optional<Heading> paragraph_;
};

}  // namespace bsgrep::search
