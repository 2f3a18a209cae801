#include "cli/options/arguments.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <utility>

#include "cli/options/option_names.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

namespace po = boost::program_options;

/// An option by its full spelling, which is also the key under which Boost reports it.
Given given_as(std::string spelling, Mode mode) {
  const std::string_view name = std::string_view(spelling).substr(2);
  const Option* option = name.empty() ? find_option(spelling[1], mode) : find_option(name, mode);
  const bool on = name.empty() || name == option->name;
  return {.option = option, .mode = mode, .spelling = std::move(spelling), .on = on};
}

bool takes_no_value(const Given& given) {
  return !given.on || given.option->value.takes == Takes::nothing;
}

bool needs_value(const Given& given) { return given.on && given.option->value.is_needed(); }

const po::value_semantic* semantic_of(const Given& given) {
  if (takes_no_value(given)) return new po::untyped_value(true);
  if (needs_value(given)) return new po::untyped_value();
  const std::string_view choices = given.option->value.choices;
  return po::value<std::string>()->implicit_value(std::string(choices.substr(0, choices.find(' '))),
                                                  "");
}

/// As given, or else as the option's description has it.
std::string value_of(const po::option& given, const po::options_description& description) {
  boost::any value;
  description.find(given.string_key, false).semantic()->parse(value, given.value, false);
  return boost::any_cast<std::string>(std::move(value));
}

/// The style in which Boost reads our command line. Its own styles refuse `-e -7`, `--regexp=` and
/// `-5n`, let `--color` swallow an operand, and take quadratic time over many operands.
class GetoptStyle {
 public:
  GetoptStyle(Mode mode, Order order, po::options_description& description, Arguments& arguments)
      : mode_(mode), order_(order), description_(&description), arguments_(&arguments) {}

  /// Takes all the words at once, and gives Boost the options among them.
  std::vector<po::option> operator()(std::vector<std::string>& words) {
    words_ = std::exchange(words, {});
    try {
      while (next_ < words_.size()) read_word(std::move(words_[next_++]));
    } catch (const UsageError& fault) {
      arguments_->fault = fault;
    }
    return std::move(options_);
  }

 private:
  void read_word(std::string word) {
    if (options_ended_ || word.size() < 2 || word[0] != '-') {
      arguments_->operands.push_back(std::move(word));
      if (order_ == Order::options_first) options_ended_ = true;
    } else if (word == "--") {
      options_ended_ = true;
    } else if (word[1] != '-') {
      read_bundle(word);
    } else if (is_letter_with_two_dashes(word)) {
      read_bundle(word.substr(1));
    } else {
      read_long(word);
    }
  }

  /// ripgrep takes `--i` for `-i`.
  [[nodiscard]] bool is_letter_with_two_dashes(std::string_view word) const {
    return mode_ == Mode::ripgrep && word.substr(0, word.find('=')).size() == 3 &&
           find_option(word[2], mode_) != nullptr;
  }

  void read_long(std::string_view word) {
    const Given given = given_as(concat({"--", resolve_long(word, mode_)}), mode_);
    const std::size_t equals = word.find('=');
    if (equals != std::string_view::npos) {
      add_with_value(given, word.substr(equals + 1));
    } else if (needs_value(given)) {
      add(given, {next_word(given)});
    } else {
      add(given, {});
    }
  }

  void read_bundle(const std::string& word) {
    arguments_->bundles.push_back({word, next_ < words_.size() ? words_[next_] : ""});
    std::string_view rest = std::string_view(word).substr(1);
    while (!rest.empty()) rest.remove_prefix(read_short(rest, word));
  }

  /// Reads the first option of what is left of a bundle, and returns how many characters that took.
  std::size_t read_short(std::string_view rest, std::string_view word) {
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
    if (!digits.empty() && mode_ != Mode::ripgrep) {
      add(given_as("-C", mode_), {context_length(digits)});
      return digits.size();
    }
    const Given given = given_as({'-', resolve_short(rest, word, mode_).letter(mode_)}, mode_);
    const std::string_view attached = rest.substr(1);
    if (mode_ == Mode::ripgrep && attached.starts_with('=')) {
      add_with_value(given, attached.substr(1));
    } else if (needs_value(given)) {
      add(given, {attached.empty() ? next_word(given) : std::string(attached)});
    } else {
      add(given, {});
      return 1;
    }
    return rest.size();
  }

  /// GNU grep cuts a longer -NUM short, and then refuses it as no number.
  static std::string context_length(std::string_view digits) {
    constexpr std::size_t most_digits = 21;
    while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
    return concat({digits.substr(0, most_digits), digits.size() > most_digits ? "..." : ""});
  }

  std::string next_word(const Given& given) {
    if (next_ == words_.size()) throw missing_value(given);
    return std::move(words_[next_++]);
  }

  void add_with_value(const Given& given, std::string_view value) {
    if (takes_no_value(given)) throw unwanted_value(given, value);
    add(given, {std::string(value)});
  }

  /// Options are described to Boost as they are met: describing them all takes longer than a small
  /// search.
  void add(const Given& given, const std::vector<std::string>& value) {
    if (description_->find_nothrow(given.spelling, false) == nullptr) {
      description_->add_options()(given.spelling.c_str(), semantic_of(given));
    }
    options_.emplace_back(given.spelling, value);
  }

  Mode mode_;
  Order order_;
  po::options_description* description_;
  Arguments* arguments_;
  std::vector<std::string> words_;
  std::size_t next_ = 0;
  bool options_ended_ = false;
  std::vector<po::option> options_;
};

}  // namespace

bool Arguments::has(std::string_view name) const {
  return std::any_of(options.begin(), options.end(),
                     [name](const Given& given) { return given.option->name == name; });
}

Arguments split_arguments(const std::vector<std::string>& words, Mode mode, Order order) {
  Arguments arguments;
  po::options_description description;
  const po::parsed_options parsed =
      po::command_line_parser(words)
          .options(description)
          .extra_style_parser(GetoptStyle(mode, order, description, arguments))
          .run();
  for (const po::option& option : parsed.options) {
    Given& given = arguments.options.emplace_back(given_as(option.string_key, mode));
    given.value = value_of(option, description);
  }
  return arguments;
}

}  // namespace bsgrep::cli
