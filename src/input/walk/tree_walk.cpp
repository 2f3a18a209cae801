#include "input/walk/tree_walk.hpp"

#include <fcntl.h>

#include <algorithm>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

/// Well under 64, past which the kernel must stall all threads to enlarge the descriptor table.
constexpr std::size_t most_anchors_ever = 32;
/// The one in use, and an earlier one that entries still hold.
constexpr std::size_t most_waypoints = 2;
constexpr std::size_t long_way = 512;

/// Each holds a folder and a file open.
std::size_t affordable(std::size_t helpers) {
  return helpers == 0 ? 0 : std::min(helpers, descriptor_limit() / 32);
}

}  // namespace

TreeWalk::TreeWalk(const WalkSettings& settings, const NameFilter& filter, Lister& lister)
    : settings_(settings),
      reader_(settings, filter, lister, first_notes_),
      folders_(reader_, affordable(settings.helpers)),
      most_anchors_(std::min(most_anchors_ever, descriptor_limit() / 8)) {
  take_notes(std::move(first_notes_));
}

void TreeWalk::start(const std::string& path) {
  if (settings_.max_depth == 0) return;
  // A fault is reported for each operand that meets it.
  noted_.erase(noted_.begin(), noted_.lower_bound({Entry::Kind::warning, {}, {}}));
  reader_.start(path);
  path_ = reader_.top_path();
  enter(folders_.add_top());
}

std::optional<Entry> TreeWalk::next() {
  while (notes_.empty()) {
    if (levels_.empty()) return std::nullopt;
    Level& level = levels_.back();
    Reading& reading = level.folder->reading;
    if (level.item == reading.contents.listing.end()) {
      leave();
      continue;
    }
    const auto [name, node] = *level.item;
    ++level.item;
    if (node == Node::reported) return std::move(reading.reports[level.reports_given++]);
    path_.resize(level.path_size);
    path_ += name;
    advance_waypoint();
    if (node != Node::directory) {
      return Entry{.path = path_,
                   .named = false,
                   .directory = nearest_anchor().directory,
                   .relative_from = nearest_anchor().relative_from,
                   .stored = node == Node::regular && reading.contents.file_system.stores_files};
    }
    path_ += '/';
    enter(reading.subfolders[level.subfolders_entered++]);
  }
  Entry note = std::move(notes_.front());
  notes_.pop_front();
  return note;
}

void TreeWalk::enter(Folders::iterator folder) {
  folders_.await(folder, levels_.empty() ? Anchor() : nearest_anchor());
  Reading& reading = folder->reading;
  take_notes(std::move(reading.notes));
  Anchor anchor = anchor_for(std::move(reading.contents.directory));
  levels_.push_back({folder, reading.contents.listing.begin(), path_.size(), std::move(anchor)});
}

void TreeWalk::leave() {
  folders_.release(levels_.back().folder);
  levels_.pop_back();
  if (levels_.empty() || waypoint_.relative_from > levels_.back().path_size) waypoint_ = {};
}

void TreeWalk::take_notes(Notes notes) {
  for (Entry& note : notes) {
    if (note.kind == Entry::Kind::warning && !settings_.ignore.warnings) continue;
    if (note.kind == Entry::Kind::hint && !settings_.hints) continue;
    if (noted_.emplace(note.kind, note.path, note.cause).second) {
      notes_.push_back(std::move(note));
    }
  }
}

Anchor TreeWalk::anchor_for(Descriptor directory) {
  if (directory.number() >= 0 && open_anchors() < most_anchors_) {
    return hold(std::move(directory), path_.size());
  }
  return levels_.empty() ? Anchor() : levels_.back().anchor;
}

Anchor TreeWalk::hold(Descriptor directory, std::size_t relative_from) {
  const auto held = std::make_shared<std::pair<std::shared_ptr<const int>, Descriptor>>(
      anchor_tally_, std::move(directory));
  return {{held, &held->second}, relative_from};
}

/// Puts it halfway up, where it serves for a while whether the walk goes down or up.
void TreeWalk::advance_waypoint() {
  const std::size_t path_size = levels_.back().path_size;
  const Anchor& from = nearest_anchor();
  if (path_size - from.relative_from <= long_way) return;
  if (open_anchors() >= most_anchors_ + most_waypoints) return;
  const std::size_t end = path_.find('/', path_size - long_way / 2) + 1;
  if (path_[end] == '/') return;  // within an operand such as a//b
  const std::string way = path_.substr(from.relative_from, end - from.relative_from);
  try {
    waypoint_ = hold(open({from.directory.get(), way.c_str()}, O_PATH | O_DIRECTORY), end);
  } catch (const Error&) {
    return;  // Whoever takes the long way meets the same fault, and reports it.
  }
}

const Anchor& TreeWalk::nearest_anchor() const {
  const Anchor& own = levels_.back().anchor;
  return waypoint_.relative_from > own.relative_from ? waypoint_ : own;
}

}  // namespace bsgrep::input
