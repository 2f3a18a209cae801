#include "cli/options/arguments.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <utility>

#include "cli/options/option_names.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

namespace po = boost::program_options;

/// The name under which Boost reports an option.
std::string key_of(const Option& option) {
  return option.name.empty() ? std::string{'-', option.letter} : std::string(option.name);
}

const Option* option_of(std::string_view key) {
  return key.starts_with('-') ? find_option(key[1]) : find_option(key);
}

const po::value_semantic* semantic_of(const Option& option) {
  if (option.value.takes == Takes::nothing) return new po::untyped_value(true);
  if (option.needs_value()) return new po::untyped_value();
  const std::string_view choices = option.value.choices;
  return po::value<std::string>()->implicit_value(std::string(choices.substr(0, choices.find(' '))),
                                                  "");
}

/// As given, or else as the option's description has it.
std::string value_of(const po::option& given, const po::options_description& description) {
  boost::any value;
  description.find(given.string_key, false).semantic()->parse(value, given.value, false);
  return boost::any_cast<std::string>(std::move(value));
}

/// Options are described to Boost as they are met: describing them all takes longer than a small
/// search.
void describe(const Option& option, po::options_description& description) {
  if (description.find_nothrow(key_of(option), false) != nullptr) return;
  std::string names(option.name);
  if (option.letter != 0) names += {',', option.letter};
  description.add_options()(names.c_str(), semantic_of(option));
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
    } else if (word[1] == '-') {
      read_long(word);
    } else {
      std::string_view bundle = std::string_view(word).substr(1);
      while (!bundle.empty()) bundle.remove_prefix(read_short(bundle, word));
    }
  }

  void read_long(std::string_view word) {
    const Option& option = resolve_long(word);
    const std::size_t equals = word.find('=');
    if (equals != std::string_view::npos) {
      if (option.value.takes == Takes::nothing) throw unwanted_value(option);
      add(option, {std::string(word.substr(equals + 1))});
    } else if (option.needs_value()) {
      add(option, {next_word(option, Form::long_name)});
    } else {
      add(option, {});
    }
  }

  /// Reads the first option of a bundle, and returns how many characters that took.
  std::size_t read_short(std::string_view bundle, std::string_view word) {
    const std::string_view digits = bundle.substr(0, bundle.find_first_not_of("0123456789"));
    if (!digits.empty()) {
      add(*find_option("context"), {context_length(digits)});
      return digits.size();
    }
    const Option& option = resolve_short(bundle[0], word, mode_);
    if (!option.needs_value()) {
      add(option, {});
      return 1;
    }
    const std::string_view attached = bundle.substr(1);
    add(option, {attached.empty() ? next_word(option, Form::letter) : std::string(attached)});
    return bundle.size();
  }

  /// GNU grep cuts a longer -NUM short, and then refuses it as no number.
  static std::string context_length(std::string_view digits) {
    constexpr std::size_t most_digits = 21;
    while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
    return concat({digits.substr(0, most_digits), digits.size() > most_digits ? "..." : ""});
  }

  std::string next_word(const Option& option, Form form) {
    if (next_ == words_.size()) throw missing_value(option, form);
    return std::move(words_[next_++]);
  }

  void add(const Option& option, const std::vector<std::string>& value) {
    describe(option, *description_);
    options_.emplace_back(key_of(option), value);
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

Arguments split_arguments(const std::vector<std::string>& words, Mode mode, Order order) {
  Arguments arguments;
  po::options_description description;
  const po::parsed_options parsed =
      po::command_line_parser(words)
          .options(description)
          .extra_style_parser(GetoptStyle(mode, order, description, arguments))
          .run();
  for (const po::option& given : parsed.options) {
    arguments.options.push_back({option_of(given.string_key), value_of(given, description)});
  }
  return arguments;
}

}  // namespace bsgrep::cli
