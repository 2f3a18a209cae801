#include "cli/messages/notices.hpp"

#include <cerrno>
#include <utility>

#include "cli/text.hpp"
#include "input/error.hpp"

namespace bsgrep::cli {

using Kind = search::Notice::Kind;

std::string_view wording(Kind kind) {
  switch (kind) {
    case Kind::unreadable: return "";
    case Kind::input_is_output: return "input file is also the output";
    case Kind::directory_loop: return "warning: recursive directory loop";
    case Kind::binary_file_matches: return "binary file matches";
    case Kind::invalid_utf8:
      return "not valid UTF-8, so matches may be missed; name its encoding, as in "
             "--encoding=windows-1252";
    case Kind::unmarked_utf16le:
      return "looks like UTF-16 with no byte-order mark; use --encoding=UTF-16LE";
    case Kind::unmarked_utf16be:
      return "looks like UTF-16 with no byte-order mark; use --encoding=UTF-16BE";
    case Kind::unmarked_utf32le:
      return "looks like UTF-32 with no byte-order mark; use --encoding=UTF-32LE";
    case Kind::unmarked_utf32be:
      return "looks like UTF-32 with no byte-order mark; use --encoding=UTF-32BE";
    case Kind::lone_cr:
      return "its lines end with a lone CR, so it is read as one line; convert it with "
             "tr '\\r' '\\n'";
    case Kind::compressed: return "looks compressed; use --decompress";
  }
  return "";
}

void NoticePrinter::report(const search::Notice& notice) {
  // A hint is the only sign that matches were missed, while a failure shows in the status too.
  if (request_->no_messages && !notice.is_hint() && notice.kind != Kind::binary_file_matches) {
    return;
  }
  const std::string& name =
      notice.standard_input ? request_->output.standard_input_label : notice.path;
  const std::string message =
      concat({name, ": ", notice.kind == Kind::unreadable ? notice.reason : wording(notice.kind)});
  if (notice.is_hint()) {
    console_->hint(message);
  } else {
    console_->say(message);
  }
  if (notice.reason == input::Error(EISDIR).what() && !std::exchange(met_directory_, true)) {
    console_->coach("use -r to search directories");
  }
}

}  // namespace bsgrep::cli
