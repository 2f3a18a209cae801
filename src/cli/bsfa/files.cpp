#include "cli/bsfa/files.hpp"

#include <cerrno>

#include "automata/text/text_form.hpp"
#include "input/source.hpp"

namespace bsgrep::cli::bsfa {
namespace {

constexpr std::size_t max_mebibytes = 64;

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "(standard input)" : path;
}

Document read_document(const std::string& path, const std::string& advice) {
  Document document{.name = display_name(path)};
  const input::Settings settings{.nuls = input::Nuls::end_lines, .marks = input::Marks::decode};
  input::BufferPool pool;
  try {
    input::Source source(input::Entry::operand(path), settings, pool);
    while (const std::optional<input::Block> block = source.next()) {
      if (document.text.size() + block->text.size() > max_mebibytes << 20) {
        throw input::Error(
            EFBIG, "the file is too large: the limit is " + std::to_string(max_mebibytes) + " MiB");
      }
      document.text += block->text;
      block->verify();
    }
  } catch (const input::Error& error) {
    throw Failure(printable(document.name) + ": " + error.what() +
                  (error.code() == ENOENT ? advice : ""));
  }
  return document;
}

automata::Nfa read_automaton(const Document& document) {
  try {
    return automata::read_text_form(document.text);
  } catch (const syntax::Error& error) {
    throw Failure(describe(error.faults().front(), document));
  }
}

}  // namespace bsgrep::cli::bsfa
