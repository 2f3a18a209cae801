#include "search/headings/definition.hpp"

#include <algorithm>
#include <cstddef>

#include "search/headings/words.hpp"

namespace bsgrep::search {
namespace {

constexpr std::string_view modifier_words =
    " abstract async case companion const data declare default export extern fileprivate final"
    " inline inner internal local mutating open operator override partial private protected pub"
    " public readonly sealed static suspend typedef unsafe var let ";
constexpr std::string_view function_words = " def defmacro defp fn fun func function proc sub ";
constexpr std::string_view type_words =
    " actor class defmodule enum extension impl interface mod module object protocol record struct"
    " trait union ";
constexpr std::string_view statement_words =
    " assert await case catch defer delete do elif else elseif except for foreach go guard if let"
    " match new raise return switch throw try unless until using when while with yield ";

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Also leaves out annotations, as in `@Override`, and arguments, as in `pub(crate)`.
std::string_view without_modifiers(std::string_view code) {
  while (true) {
    const std::size_t at = code.starts_with('@') ? 1 : 0;
    const std::string_view word = words::first(code.substr(at));
    if (code.starts_with("\" ")) {  // extern "C"
      code.remove_prefix(2);
      continue;
    }
    if (word.empty() || (at == 0 && !words::is_among(word, modifier_words))) return code;
    std::string_view rest = code.substr(at + word.size());
    if (rest.starts_with('(') && (at == 1 || word == "pub")) {
      rest.remove_prefix(std::min(rest.find(')'), rest.size() - 1) + 1);
    }
    if (rest.empty() || !words::is_blank(rest[0])) return code;
    code = words::trimmed(rest);
  }
}

/// `name = function (…) {`, `name: async (…) => {` and the like.
bool names_a_closure(std::string_view code) {
  const std::size_t sign = code.find_first_of("=:(");
  if (sign == std::string_view::npos || code[sign] == '(' || code.substr(sign, 2) == "=>" ||
      code.substr(sign, 2) == "::") {
    return false;
  }
  const std::string_view value = without_modifiers(words::trimmed(code.substr(sign + 1)));
  if (words::first(value) == "function") return true;
  if (!code.ends_with("=> {") && !code.ends_with("=> (")) return false;
  // A callback among the arguments of a call leaves a parenthesis open.
  const std::string_view head = code.substr(0, code.size() - 1);
  return std::count(head.begin(), head.end(), '(') == std::count(head.begin(), head.end(), ')');
}

Definition by_keyword(std::string_view code) {
  const std::string_view word = words::first(code);
  const std::string_view after = code.substr(word.size());
  if (word == "namespace" || code == "{") return Definition::space;
  if (word == "impl" && after.starts_with('<')) return Definition::type;
  const std::string_view name = words::trimmed(after.substr(after.starts_with('*') ? 1 : 0));
  if (name.empty() || name.size() == after.size()) return Definition::none;

  if (words::is_among(word, function_words)) {
    const bool is_named = words::starts_name(name[0]) || word == "def" ||
                          (word == "fun" && (name[0] == '<' || name[0] == '"'));
    return is_named ? Definition::function : Definition::none;
  }
  if (!words::is_among(word, type_words) || !words::starts_name(name[0])) return Definition::none;
  // In C these words also begin variables, parameters and the types that functions return.
  const bool is_use = words::is_among(word, " enum struct union ") &&
                      name.find_first_of("=(*") < name.find_first_of("<{");
  return is_use ? Definition::none : Definition::type;
}

Definition by_shape(std::string_view code, bool has_modifiers) {
  const std::size_t parenthesis = code.find('(');
  const std::string_view head = words::trimmed(code.substr(0, parenthesis));
  if (holds(head, "operator")) return Definition::signature;
  if (head.empty() || head.find_first_of("=\"+-/|!;}") != std::string_view::npos) {
    return Definition::none;
  }
  // A property of C#.
  if (parenthesis == std::string_view::npos) {
    return has_modifiers ? Definition::signature : Definition::none;
  }
  if (holds(head, "{") || holds(":,*", head.substr(0, 1))) return Definition::none;
  if (has_modifiers || holds(head, " ")) return Definition::signature;
  return holds(head, ".") ? Definition::none : Definition::call;
}

}  // namespace

Definition definition_in(std::string_view code) {
  const std::string_view bare = without_modifiers(code);
  const bool has_modifiers = bare.size() < code.size();
  if (code == "{") return Definition::none;
  if (const Definition said = by_keyword(bare); said != Definition::none) return said;
  const std::string_view word = words::first(code);
  const bool is_statement = words::is_among(word, statement_words);
  if ((!is_statement || word == "let") && names_a_closure(bare)) return Definition::function;
  // These also name methods, which have no space before the parenthesis.
  if (words::is_among(word, " catch delete match ") && code.substr(word.size()).starts_with('(')) {
    return Definition::call;
  }
  return is_statement ? Definition::none : by_shape(bare, has_modifiers);
}

}  // namespace bsgrep::search
