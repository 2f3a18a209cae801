#include "rewrite/diff/diff.hpp"

#include <string>

#include "rewrite/diff/hunks.hpp"
#include "rewrite/diff/lines.hpp"

namespace bsgrep::rewrite {
namespace {

/// Widens each change to whole lines. The changes are known, so nothing is searched for.
class Diff final : public Changes {
 public:
  Diff(std::string_view path, const DiffStyle& style, output::Writer& out)
      : hunks_(path, style, out) {}

  void keep(std::string_view bytes) override {
    if (!is_between_lines()) {
      const std::string_view rest_of_line = take_first_line(bytes);
      old_ += rest_of_line;
      new_ += rest_of_line;
      if (!is_between_lines()) return;
    }
    settle();
    const std::size_t whole_lines = bytes.rfind('\n') + 1;
    hunks_.keep(bytes.substr(0, whole_lines));
    old_ = new_ = bytes.substr(whole_lines);
  }

  void replace(std::string_view old_bytes, std::string_view new_bytes) override {
    if (is_between_lines()) settle();
    old_ += old_bytes;
    new_ += new_bytes;
  }

  bool finish() override {
    settle();
    return hunks_.finish();
  }

 private:
  [[nodiscard]] bool is_between_lines() const {
    return (old_.empty() || old_.back() == '\n') && (new_.empty() || new_.back() == '\n');
  }

  /// Lines that a match spans and its replacement gives back are shown as context.
  void settle() {
    std::string_view removed = old_;
    std::string_view added = new_;
    while (!removed.empty() && first_line(removed) == first_line(added)) {
      take_first_line(added);
      hunks_.keep(take_first_line(removed));
    }
    const std::string_view rest = removed;
    while (!removed.empty() && last_line(removed) == last_line(added)) {
      added.remove_suffix(last_line(added).size());
      removed.remove_suffix(last_line(removed).size());
    }
    if (!removed.empty() || !added.empty()) hunks_.replace(removed, added);
    hunks_.keep(rest.substr(removed.size()));
    old_.clear();
    new_.clear();
  }

  Hunks hunks_;
  // Both sides, since the last place where both were at the start of a line.
  std::string old_;
  std::string new_;
};

}  // namespace

std::unique_ptr<Changes> make_diff(std::string_view path, const DiffStyle& style,
                                   output::Writer& out) {
  return std::make_unique<Diff>(path, style, out);
}

}  // namespace bsgrep::rewrite
