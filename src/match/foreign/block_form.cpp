#include "match/foreign/block_form.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace bsgrep::match {
namespace {

constexpr std::array<std::pair<char, std::string_view>, 3> narrowed_classes{{
    {'s', R"([^\S\n])"},
    {'W', R"([^\w\n])"},
    {'D', R"([^\d\n])"},
}};

constexpr std::array<std::string_view, 8> known_groups{
    "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?>", "(?i)", "(?i:"};

bool is_in(char c, std::string_view list) { return list.find(c) != std::string_view::npos; }

bool is_punctuation(char c) { return is_in(c, R"( !"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)"); }

class Rewriter {
 public:
  explicit Rewriter(std::string_view pattern) : rest_(pattern) {}

  std::optional<std::string> run() && {
    while (!rest_.empty()) {
      if (!take_piece()) return std::nullopt;
    }
    return std::move(form_);
  }

 private:
  bool copy(std::size_t count) {
    if (count > rest_.size()) return false;
    form_ += rest_.substr(0, count);
    rest_.remove_prefix(count);
    return true;
  }

  [[nodiscard]] char at(std::size_t index) const {
    return index < rest_.size() ? rest_[index] : '\0';
  }

  bool take_piece() {
    if (at(0) == '\\') return take_escape();
    if (at(0) == '[') return take_class();
    if (rest_.starts_with("(?")) {
      const auto opens = [this](std::string_view group) { return rest_.starts_with(group); };
      return std::any_of(known_groups.begin(), known_groups.end(), opens) && copy(2);
    }
    return !rest_.starts_with("(*") && copy(1);
  }

  bool take_escape() {
    for (const auto& [letter, narrowed] : narrowed_classes) {
      if (at(1) != letter) continue;
      form_ += narrowed;
      rest_.remove_prefix(2);
      return true;
    }
    // With a second digit, a back-reference may be an octal code.
    const bool is_reference = is_in(at(1), "123456789") && !is_in(at(2), "0123456789");
    return (is_reference || is_punctuation(at(1)) || is_in(at(1), "bBdhKStw")) && copy(2);
  }

  bool take_class() {
    const bool negated = at(1) == '^';
    copy(negated ? 2 : 1);
    if (at(0) == ']' || (negated && at(0) == '-')) return false;
    if (negated) form_ += "\\n";
    while (at(0) != ']') {
      const bool is_escape = at(0) == '\\';
      const bool may_span_newline =
          static_cast<unsigned char>(at(0)) < ' ' || rest_.starts_with("\\t-");
      if (may_span_newline || rest_.starts_with("[:")) return false;
      if (is_escape && !is_punctuation(at(1)) && !is_in(at(1), negated ? "dDhsStwWnr" : "dhStw")) {
        return false;
      }
      if (!copy(is_escape ? 2 : 1)) return false;
    }
    return copy(1);
  }

  std::string_view rest_;
  std::string form_;
};

}  // namespace

std::optional<std::string> block_form(std::string_view pattern) { return Rewriter(pattern).run(); }

}  // namespace bsgrep::match
