#include "input/walk/read_ahead.hpp"

#include <algorithm>
#include <exception>

#include "input/thread.hpp"

namespace bsgrep::input {
namespace {

/// A shorter walk never earns back the start of a thread.
constexpr std::chrono::milliseconds time_alone{1};
/// Some thousand folders: enough to keep working while one thread is in a slow one.
constexpr std::size_t largest_backlog = std::size_t{1} << 20;
/// A helper opens a folder by its whole path, which the kernel takes a name at a time.
constexpr std::size_t longest_way_ahead = 512;

std::size_t weight_of(const Folder& folder) {
  return sizeof folder + folder.reading.contents.listing.bytes().size();
}

}  // namespace

ReadAhead::~ReadAhead() {
  {
    const Lock lock(mutex_);
    stopped_ = true;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

Folders::iterator ReadAhead::add_top() {
  const Lock lock(mutex_);
  // In the list of others, so that no helper takes it.
  return others_.insert(others_.end(), {.state = Folder::State::left_for_its_turn});
}

void ReadAhead::await(Folders::iterator folder, const Anchor& anchor) {
  Lock lock(mutex_);
  while (folder->state == Folder::State::being_read) {
    if (!read_one_ahead(lock)) changed_.wait(lock);
  }
  if (folder->state != Folder::State::read) {
    unread_.splice(unread_.begin(), folder->state == Folder::State::unread ? unread_ : others_,
                   folder);
    folder->state = Folder::State::being_read;
    lock.unlock();
    Folders subfolders = reader_.read(*folder, anchor);
    lock.lock();
    count_as_read(folder, std::move(subfolders));
  }
  const bool was_full = backlog_ >= largest_backlog / 2;
  backlog_ -= weight_of(*folder);
  if (was_full && backlog_ < largest_backlog / 2) changed_.notify_all();
  const bool has_work = !unread_.empty();
  lock.unlock();
  if (has_work && helpers_.size() < most_helpers_) recruit();
}

void ReadAhead::release(Folders::iterator folder) {
  Folders gone;  // freed after the lock
  const Lock lock(mutex_);
  gone.splice(gone.end(), others_, folder);
}

void ReadAhead::recruit() {
  if (std::chrono::steady_clock::now() - began_ < time_alone) return;
  try {
    helpers_.emplace_back([this] { serve(); });
    send_elsewhere(helpers_.back());
  } catch (const std::exception&) {
    most_helpers_ = helpers_.size();
  }
}

void ReadAhead::serve() {
  Lock lock(mutex_);
  while (!stopped_) {
    if (!read_one_ahead(lock)) changed_.wait(lock);
  }
}

bool ReadAhead::read_one_ahead(Lock& lock) {
  const auto folder = std::find_if(unread_.begin(), unread_.end(), [](const Folder& other) {
    return other.state == Folder::State::unread;
  });
  if (folder == unread_.end() || backlog_ >= largest_backlog) return false;
  folder->state = Folder::State::being_read;
  lock.unlock();
  // A fault may be for want of what other threads hold. If not, it happens again in its turn.
  Folders subfolders;
  bool is_read = folder->size_below_top <= longest_way_ahead;
  try {
    if (is_read) subfolders = reader_.read(*folder, {});
    is_read = is_read && folder->reading.notes.empty();
  } catch (const std::exception&) {
    is_read = false;
  }
  folder->reading.contents.directory = {};
  lock.lock();
  if (is_read) {
    count_as_read(folder, std::move(subfolders));
  } else {
    folder->state = Folder::State::left_for_its_turn;
    others_.splice(others_.end(), unread_, folder);
    changed_.notify_all();
  }
  return true;
}

void ReadAhead::count_as_read(Folders::iterator folder, Folders subfolders) {
  folder->state = Folder::State::read;
  backlog_ += weight_of(*folder);
  unread_.splice(folder, subfolders);
  others_.splice(others_.end(), unread_, folder);
  changed_.notify_all();
}

}  // namespace bsgrep::input
