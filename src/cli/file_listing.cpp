#include "cli/file_listing.hpp"

#include <unistd.h>

#include <cerrno>

#include "cli/messages/notices.hpp"
#include "cli/settings/settings.hpp"
#include "cli/usage_error.hpp"
#include "input/walk/walker.hpp"
#include "output/names.hpp"

namespace bsgrep::cli {

int list_files(const Request& request, Destination destination, output::Writer& results,
               Console& console) {
  using input::Entry;
  output::Settings layout = output_settings(request, destination);
  if (request.as_ripgrep()) add_colours(layout, request, destination, console);
  const output::PathFormat format(layout);
  input::Walker walker(request.operands, walk_settings(request, console));
  NoticePrinter notices(request, console);
  bool listed = false;
  while (std::optional<Entry> entry = walker.next()) {
    // The walk may pass an operand on unseen.
    if (entry->kind == Entry::Kind::file && entry->named &&
        access(entry->path.c_str(), F_OK) != 0) {
      entry = Entry::failure(entry->path, input::Error(errno));
    }
    if (!entry->is_input()) {
      results.flush();
      notices.report(search::Notice::about(*entry));
      continue;
    }
    if (request.quiet) return status_selected;
    listed = true;
    const bool is_input = entry->kind == Entry::Kind::standard_input;
    results.write(format.name_then(is_input ? layout.standard_input_label : entry->path, "\n"));
    if (layout.line_buffered) results.flush();
  }
  if (notices.met_a_failure()) return status_trouble;
  return listed ? status_selected : status_none;
}

}  // namespace bsgrep::cli
