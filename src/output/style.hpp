#pragma once

#include <string>
#include <string_view>

#include "output/settings.hpp"
#include "output/writer.hpp"

namespace bsgrep::output {

/// The escape sequences that go around one kind of text.
class Style {
 public:
  Style() = default;
  Style(const Settings& settings, std::string Palette::*colour);

  /// Whether the text has no colour. It may still have sequences that reset the colour.
  [[nodiscard]] bool plain() const { return plain_; }

  [[nodiscard]] std::string applied_to(std::string_view text) const {
    return (start_ + std::string(text)).append(end_);
  }

  void start(Writer& out) const {
    if (!start_.empty()) out.write_escape(start_);
  }
  void end(Writer& out) const {
    if (!end_.empty()) out.write_escape(end_);
  }
  void write(Writer& out, std::string_view text) const {
    start(out);
    out.write(text);
    end(out);
  }

 private:
  std::string start_;
  std::string end_;
  bool plain_ = true;
};

}  // namespace bsgrep::output
