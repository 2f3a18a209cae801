#pragma once

#include <string>
#include <string_view>

#include "output/settings.hpp"
#include "output/writer.hpp"

namespace bsgrep::output {

/// The escape sequences that go around one kind of text: none, if it has no colour.
class Style {
 public:
  Style(const Settings& settings, std::string Palette::*colour) {
    if (!settings.palette || (*settings.palette.*colour).empty()) return;
    const char* const erase = settings.palette->erase_to_end_of_line ? "\33[K" : "";
    start_ = "\33[" + *settings.palette.*colour + "m" + erase;
    end_ = std::string("\33[m") + erase;
  }

  [[nodiscard]] bool plain() const { return start_.empty(); }
  [[nodiscard]] std::string applied_to(std::string_view text) const {
    return (start_ + std::string(text)).append(end_);
  }

  void start(Writer& out) const {
    if (!plain()) out.write(start_);
  }
  void end(Writer& out) const {
    if (!plain()) out.write(end_);
  }
  void write(Writer& out, std::string_view text) const {
    start(out);
    out.write(text);
    end(out);
  }

 private:
  std::string start_;
  std::string end_;
};

}  // namespace bsgrep::output
