#include "search/reporter.hpp"

namespace bsgrep::search {
namespace {

Notice::Kind kind_of_notice(input::Entry::Kind kind) {
  using Kind = input::Entry::Kind;
  if (kind == Kind::loop) return Notice::Kind::directory_loop;
  if (kind == Kind::warning) return Notice::Kind::ignore_file_warning;
  if (kind == Kind::hint) return Notice::Kind::ignore_file_hint;
  if (kind == Kind::skipped) return Notice::Kind::skipped;
  return Notice::Kind::unreadable;
}

}  // namespace

Notice Notice::about(const input::Entry& entry, Kind kind) {
  return {kind, entry.path, entry.kind == input::Entry::Kind::standard_input, entry.cause,
          entry.error};
}

Notice Notice::about(const input::Entry& entry) {
  Notice notice = about(entry, kind_of_notice(entry.kind));
  notice.is_from_walk = true;
  return notice;
}

}  // namespace bsgrep::search
