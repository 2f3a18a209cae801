#include "cli/file_listing.hpp"

#include <unistd.h>

#include <cerrno>

#include "cli/messages/notices.hpp"
#include "cli/settings.hpp"
#include "cli/usage_error.hpp"
#include "input/walk/walker.hpp"
#include "output/names.hpp"

namespace bsgrep::cli {
namespace {

using input::Entry;
using search::Notice;

/// Why the entry is not listed, if it is not.
std::optional<Notice> objection_to(const Entry& entry) {
  const auto unreadable = [&entry](const std::string& cause) {
    return Notice{Notice::Kind::unreadable, entry.path, false, cause};
  };
  if (entry.kind == Entry::Kind::loop) return Notice{Notice::Kind::directory_loop, entry.path};
  if (entry.kind == Entry::Kind::failure) return unreadable(entry.cause);
  // The walk may pass an operand on unseen.
  if (entry.kind == Entry::Kind::file && entry.named && access(entry.path.c_str(), F_OK) != 0) {
    return unreadable(input::Error(errno).what());
  }
  return std::nullopt;
}

}  // namespace

int list_files(const Request& request, Destination destination, output::Writer& results,
               Console& console) {
  const output::Settings layout = output_settings(request, destination);
  input::Walker walker(request.operands, walk_settings(request, console));
  NoticePrinter notices(request, console);
  int status = status_none;
  while (const std::optional<Entry> entry = walker.next()) {
    if (const std::optional<Notice> notice = objection_to(*entry)) {
      results.flush();
      notices.report(*notice);
      if (notice->is_failure()) status = status_trouble;
      continue;
    }
    if (status == status_none) status = status_selected;
    if (request.quiet) return status_selected;
    const std::string& name =
        entry->kind == Entry::Kind::standard_input ? layout.standard_input_label : entry->path;
    results.write(layout.escape_names ? output::escape_controls(name, layout.encoding) : name);
    results.write(layout.null_after_name ? '\0' : '\n');
    if (layout.line_buffered) results.flush();
  }
  return status;
}

}  // namespace bsgrep::cli
