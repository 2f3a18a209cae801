#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "automata/text/expression.hpp"
#include "automata/text/read_label.hpp"
#include "automata/text/spelling.hpp"
#include "automata/text/text_form.hpp"
#include "automata/too_large.hpp"

namespace bsgrep::automata {
namespace {

/// Each different label is parsed once, and this bounds the time that takes.
constexpr std::size_t max_label_bytes = std::size_t{1} << 20;

class Reader {
 public:
  explicit Reader(std::string_view text) : text_(text) {}

  Nfa read() && {
    try {
      read_sections();
    } catch (const TooLarge& error) {
      fail({.offset = at_, .message = error.what()});
    }
    return std::move(nfa_);
  }

 private:
  using Label = std::vector<syntax::SetId>;

  void read_sections() {
    expect("{states}");
    read_list(",", [this] { declare_state(); });
    expect("{start state}", "a comma or ");
    nfa_.set_start(read_state());
    expect("{accepting states}");
    if (peek() != '{') read_list(",", [this] { nfa_.accept(read_state()); });
    expect("{transitions}", "a comma or ");
    while (!at_end()) {
      read_transition();
      if (!at_end()) expect(";");
    }
  }

  template <class ReadItem>
  void read_list(std::string_view separator, ReadItem read_item) {
    do {
      read_item();
    } while (take(separator));
  }

  void read_transition() {
    const StateId from = read_state();
    expect(",");
    const Label& label = next_label();
    expect("->");
    read_list("|", [&] { connect(from, label, read_state()); });
  }

  /// A label of several characters passes through states of its own.
  void connect(StateId from, const Label& label, StateId target) {
    if (label.empty()) nfa_.add_edge(from, {.target = target});
    for (std::size_t i = 0; i < label.size(); ++i) {
      const StateId next = i + 1 == label.size() ? target : nfa_.add_state();
      nfa_.add_edge(std::exchange(from, next),
                    {.target = next, .move = Move::chars, .set = label[i]});
    }
  }

  const Label& next_label() {
    skip_white_space();
    const std::size_t begin = at_;
    std::size_t end = at_;
    while (!at_end() && peek() != ';' && !text_.substr(at_).starts_with("->")) {
      end = at_ = end_of_atom(text_, at_);
    }
    if (end == begin) {
      complain("expected a label", "write % for the empty word, [;] for a semicolon");
    }
    if (peek() != '-') fail({begin, end - begin, "expected -> and a state after this label"});

    const auto [entry, is_new] = labels_.try_emplace(text_.substr(begin, end - begin));
    if (is_new) {
      label_bytes_ += end - begin;
      if (label_bytes_ > max_label_bytes) {
        fail({begin, 0, "the automaton is too large: the limit is 1 MiB of different labels"});
      }
      entry->second = read_label(text_, begin, end, nfa_);
    }
    return entry->second;
  }

  void declare_state() {
    const auto [entry, is_new] = states_.try_emplace(read_name());
    if (is_new) entry->second = nfa_.add_state();
  }

  StateId read_state() {
    skip_white_space();
    const std::size_t begin = at_;
    const auto found = states_.find(read_name());
    if (found == states_.end()) fail({begin, at_ - begin, "this state is not listed in {states}"});
    return found->second;
  }

  /// Letters, digits and underscores; or those, commas and further pairs between < and >.
  std::string read_name() {
    const auto is_letter = [](char c) { return is_ascii_letter_or_digit(c) || c == '_'; };
    std::string name;
    if (peek() != '<') {
      while (at_ < text_.size() && is_letter(text_[at_])) name += text_[at_++];
      if (name.empty()) complain("expected a state", "a state is named like A, q0 or <1,2>");
      return name;
    }
    std::size_t depth = 0;
    do {
      const char c = peek();
      if (c == '<') {
        ++depth;
      } else if (c == '>') {
        --depth;
      } else if (!is_letter(c) && c != ',') {
        complain("expected > to end the name of a state");
      }
      name += text_[at_++];
    } while (depth > 0);
    return name;
  }

  void skip_white_space() {
    while (at_ < text_.size() && is_white_space(text_[at_])) ++at_;
  }

  char peek() {
    skip_white_space();
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool at_end() { return peek() == '\0'; }

  /// White space is free inside a heading too.
  bool take(std::string_view sign) {
    skip_white_space();
    const std::size_t begin = at_;
    while (!sign.empty() && (sign[0] == ' ' || sign[0] == peek())) {
      if (sign[0] != ' ') ++at_;
      sign.remove_prefix(1);
    }
    if (!sign.empty()) at_ = begin;
    return sign.empty();
  }

  void expect(std::string_view sign, const std::string& alternative = "") {
    if (!take(sign)) complain("expected " + alternative + std::string(sign));
  }

  [[noreturn]] void complain(std::string message, std::string cure = "") {
    if (at_end()) {
      message += ", but the file ends";
      while (at_ > 0 && is_white_space(text_[at_ - 1])) --at_;
    }
    fail({.offset = at_, .message = std::move(message), .cure = std::move(cure)});
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Nfa nfa_;
  std::unordered_map<std::string, StateId> states_;
  std::unordered_map<std::string_view, Label> labels_;
  std::size_t label_bytes_ = 0;
};

}  // namespace

Nfa read_text_form(std::string_view text) {
  check_is_text(text);
  refuse_false_spaces(text, 0);
  return Reader(text).read();
}

}  // namespace bsgrep::automata
