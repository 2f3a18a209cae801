#include "input/walk/tree_walk.hpp"

#include <fcntl.h>

#include <algorithm>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

/// Well under 64, past which the kernel must stall all threads to enlarge the descriptor table.
constexpr std::size_t most_anchors_ever = 32;
/// The one in use, and an earlier one that entries still hold.
constexpr std::size_t most_waypoints = 2;
constexpr std::size_t long_way = 512;

}  // namespace

TreeWalk::TreeWalk(const WalkSettings& settings, const NameFilter& filter, BufferPool& pool)
    : settings_(settings),
      filter_(filter),
      most_anchors_(std::min(most_anchors_ever, descriptor_limit() / 8)) {
  if (settings.gitignore) ignorer_.emplace(pool);
}

std::optional<Entry> TreeWalk::start(const std::string& path) {
  path_ = path;
  while (path_.ends_with("//")) path_.pop_back();
  return enter(0);
}

std::optional<Entry> TreeWalk::next() {
  while (true) {
    if (std::optional<Entry> fault = ignorer_ ? ignorer_->take_fault() : std::nullopt) return fault;
    if (levels_.empty()) return std::nullopt;
    Level& level = levels_.back();
    if (level.visited == level.listing.size()) {
      leave();
    } else if (std::optional<Entry> entry = visit(level.listing[level.visited++])) {
      return entry;
    }
  }
}

std::optional<Entry> TreeWalk::visit(Listing::Item item) {
  const Level& level = levels_.back();
  path_.resize(level.path_size);
  path_ += item.name;
  const std::string_view name = std::string_view(path_).substr(level.path_size);

  Node node = Node::unknown;
  try {
    advance_waypoint();
    node = resolve(item.node);
  } catch (const Error& error) {
    if (!admits_file(name)) return std::nullopt;
    return failure(error);
  }
  if (node == Node::directory) return visit_directory(name);
  if (node == Node::link || (node == Node::device && !reads_devices())) return std::nullopt;
  if (!admits_file(name)) return std::nullopt;
  return Entry{.path = path_,
               .named = false,
               .directory = nearest_anchor().directory,
               .relative_from = nearest_anchor().relative_from,
               .stored = item.node == Node::regular && level.file_system.stores_files};
}

std::optional<Entry> TreeWalk::visit_directory(std::string_view name) {
  if (!filter_.admits_directory(name)) return std::nullopt;
  if (ignorer_ && !ignorer_->admits(name, true)) return std::nullopt;
  return enter(settings_.links == Links::all ? 0 : O_NOFOLLOW);
}

std::optional<Entry> TreeWalk::enter(int open_flags) {
  if (settings_.max_depth && levels_.size() >= *settings_.max_depth) return std::nullopt;
  try {
    Descriptor directory = open(location(), O_RDONLY | O_DIRECTORY | open_flags);
    const FileId id = id_of(status_of(directory.number()));
    if (ancestors_.contains(id)) {
      return Entry{.kind = Entry::Kind::loop, .path = path_, .named = false};
    }
    const FileSystem file_system = file_system_of(directory, id);
    Listing listing(directory, file_system);
    if (!path_.empty() && !path_.ends_with('/')) path_ += '/';
    if (ignorer_) ignorer_->enter(path_, listing);
    Anchor anchor = anchor_for(std::move(directory));
    levels_.push_back({std::move(listing), 0, path_.size(), std::move(anchor), id, file_system});
    ancestors_.insert(id);
    return std::nullopt;
  } catch (const Error& error) {
    return failure(error);
  }
}

void TreeWalk::leave() {
  ancestors_.erase(levels_.back().id);
  levels_.pop_back();
  if (levels_.empty() || waypoint_.relative_from > levels_.back().path_size) waypoint_ = {};
  if (ignorer_) ignorer_->leave();
}

TreeWalk::Anchor TreeWalk::anchor_for(Descriptor directory) {
  if (open_anchors() < most_anchors_) return hold(std::move(directory), path_.size());
  return levels_.empty() ? Anchor() : levels_.back().anchor;
}

TreeWalk::Anchor TreeWalk::hold(Descriptor directory, std::size_t relative_from) {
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
  waypoint_ = hold(open({from.directory.get(), way.c_str()}, O_PATH | O_DIRECTORY), end);
}

const TreeWalk::Anchor& TreeWalk::nearest_anchor() const {
  const Anchor& own = levels_.back().anchor;
  return waypoint_.relative_from > own.relative_from ? waypoint_ : own;
}

FileSystem TreeWalk::file_system_of(const Descriptor& directory, FileId id) {
  const auto [place, is_new] = file_systems_.try_emplace(id.device);
  if (is_new) place->second = FileSystem::of(directory);
  return place->second;
}

Node TreeWalk::resolve(Node node) const {
  const bool follows = settings_.links == Links::all;
  if (node != Node::unknown && (node != Node::link || !follows)) return node;
  return node_of(status_of(location(), follows ? 0 : AT_SYMLINK_NOFOLLOW));
}

bool TreeWalk::admits_file(std::string_view name) {
  return filter_.admits_file(name) && filter_.admits_type(name) &&
         (!ignorer_ || ignorer_->admits(name, false));
}

bool TreeWalk::reads_devices() const {
  return settings_.devices == Devices::all ||
         (settings_.devices == Devices::named && settings_.links == Links::all);
}

Location TreeWalk::location() const {
  if (levels_.empty()) return {nullptr, path_.empty() ? "." : path_.c_str()};
  const Anchor& anchor = nearest_anchor();
  return {anchor.directory.get(), path_.c_str() + anchor.relative_from};
}

Entry TreeWalk::failure(const Error& error) const {
  Entry entry = Entry::failure(path_.empty() ? "." : path_, error);
  entry.named = levels_.empty();
  return entry;
}

}  // namespace bsgrep::input
