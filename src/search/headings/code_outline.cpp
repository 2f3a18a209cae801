#include "search/headings/code_outline.hpp"

#include <cstdint>
#include <utility>

#include "search/headings/words.hpp"

namespace bsgrep::search {
namespace {

/// Deeper headings are passed over, which bounds the memory.
constexpr std::size_t most_scopes = 64;

constexpr Language unknown_language{.line_comment = "#"};

/// Whether a line that is level with a heading goes on with its definition.
bool continues_definition(std::string_view code) {
  const std::string_view word = words::first(code);
  return code[0] == '{' || code[0] == '}' || code[0] == ':' || code == "end" ||
         words::is_among(word, " ensure requires rescue throws where ");
}

}  // namespace

const Heading* CodeOutline::read(const Line& line, std::string_view content) {
  if (std::exchange(scope_has_ended_, false)) {
    reader_.close_brackets_from(scopes_.back().depth);
    scopes_.pop_back();
  }
  const bool is_enclosed = reader_.is_enclosed();
  const bool is_empty = words::trimmed(content).empty();
  if (!is_enclosed && !is_empty) indent_ = words::indent_of(content);
  const std::string_view code = reader_.code_of(content);
  if (code.empty() || is_enclosed) {
    reader_.follow_brackets(code);
    const Scope* const scope = innermost(is_empty && !is_enclosed ? SIZE_MAX : indent_);
    return scope == nullptr ? nullptr : &scope->heading;
  }

  const Definition definition = definition_here(code);
  close_scopes_before(code, definition);
  open_scope(line, code, definition);
  follow(code);
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    if (!scope->is_doubtful && scope->heading.offset != line.offset) return &scope->heading;
  }
  return nullptr;
}

void CodeOutline::close_all() {
  scopes_.clear();
  scope_has_ended_ = false;
  reader_.close_brackets_from(0);
}

bool CodeOutline::is_in_brackets_of(const Scope& scope) const {
  return reader_.brackets().size() > scope.depth && scope.definition != Definition::space;
}

/// The scope that would hold a line with this indentation.
const CodeOutline::Scope* CodeOutline::innermost(std::size_t indent) const {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    if (!scope->is_doubtful && (indent > scope->indent || is_in_brackets_of(*scope))) {
      return &*scope;
    }
  }
  return nullptr;
}

/// What the line defines, given where it stands.
Definition CodeOutline::definition_here(std::string_view code) const {
  if (code.ends_with(';')) return Definition::none;
  const Definition definition = definition_in(code);
  if (definition == Definition::none || definition == Definition::function) return definition;
  // Among parameters or arguments.
  if (!reader_.brackets().empty() && !reader_.brackets().ends_with('{')) return Definition::none;
  if (definition != Definition::call) return definition;
  // Within a function, `f(x) {` is a loop that a macro makes, or a call with a closure.
  const Scope* const around = innermost(indent_);
  const bool is_in_function = around != nullptr && (around->definition == Definition::function ||
                                                    around->definition == Definition::signature ||
                                                    around->definition == Definition::call);
  return is_in_function ? Definition::none : definition;
}

void CodeOutline::close_scopes_before(std::string_view code, Definition definition) {
  while (!scopes_.empty() && indent_ <= scopes_.back().indent) {
    const Scope& scope = scopes_.back();
    if (indent_ == scope.indent && continues_definition(code)) return;
    if (is_in_brackets_of(scope)) {
      const bool closes_outer = code[0] == '}' && indent_ < scope.indent;
      if (definition == Definition::none && !closes_outer) return;
      reader_.close_brackets_from(scope.depth);
    }
    scopes_.pop_back();
  }
}

void CodeOutline::open_scope(const Line& line, std::string_view code, Definition definition) {
  const bool is_at_margin = indent_ == 0 && scopes_.empty() && words::starts_name(code[0]);
  if ((definition == Definition::none && !is_at_margin) || scopes_.size() == most_scopes ||
      line.text.size() > longest_heading) {
    return;
  }
  const bool needs_body = definition == Definition::signature || definition == Definition::call;
  const bool is_member = words::is_among(words::first(code), " private protected public ");
  scopes_.push_back({copy_of(line), definition, indent_, reader_.brackets().size(),
                     needs_body && !is_at_margin && !is_member});
}

/// Reads the brackets, which may show that the innermost scope has a body, or that it has ended.
void CodeOutline::follow(std::string_view code) {
  const std::size_t depth_before = reader_.brackets().size();
  reader_.follow_brackets(code);
  if (scopes_.empty()) return;
  Scope& scope = scopes_.back();
  const std::string_view brackets = reader_.brackets();
  if (brackets.size() == scope.depth + 1 && brackets.back() == '{') scope.is_doubtful = false;

  const bool is_level = indent_ <= scope.indent;
  if (brackets.size() > scope.depth) {
    scope_has_ended_ = is_level && (code == "}" || code == "};");
  } else if (code.ends_with(';')) {
    scope_has_ended_ = is_level || scope.is_doubtful || depth_before > scope.depth;
  } else {
    scope_has_ended_ = is_level && (code.ends_with('}') || code[0] == '}' || code == "end");
  }
}

PlainOutline::PlainOutline() : CodeOutline(unknown_language) {}

const Heading* PlainOutline::read(const Line& line, std::string_view content) {
  if (starts_afresh(content)) close_all();
  return CodeOutline::read(line, content);
}

bool PlainOutline::starts_afresh(std::string_view content) const {
  // Many logs start their lines with a bracket.
  if (content.starts_with('[') || content.starts_with("{\"")) return true;
  const std::string_view word = words::first(content);
  return !word.empty() && words::trimmed(content.substr(word.size())) != ":" &&
         !continues_definition(words::trimmed(content));
}

}  // namespace bsgrep::search
