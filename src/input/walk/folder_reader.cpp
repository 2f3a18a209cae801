#include "input/walk/folder_reader.hpp"

#include <fcntl.h>

#include <algorithm>
#include <utility>

namespace bsgrep::input {
namespace {

std::string path_below_top(const Folder& folder) {
  std::string path(folder.size_below_top, '/');
  for (const Folder* step = &folder; step->parent != nullptr; step = step->parent) {
    step->name.copy(&path[step->parent->size_below_top], step->name.size());
  }
  return path;
}

/// The size of the start of `path` that only says "from the working folder".
std::size_t size_of_way_here(std::string_view path) {
  if (path.starts_with('/')) {
    const std::string here = real_folder(".");
    return path.starts_with(here) ? here.size() : 0;
  }
  std::size_t size = 0;
  while (path.substr(size).starts_with("./")) size += 2;
  return size;
}

}  // namespace

/// Chooses among the items of one folder.
class FolderReader::Choice {
 public:
  Choice(const FolderReader& reader, Folder& folder, std::string path, std::string absolute)
      : reader_(reader),
        settings_(reader.settings_),
        folder_(folder),
        reading_(folder.reading),
        path_(std::move(path)),
        absolute_(std::move(absolute)),
        path_size_(path_.size()),
        absolute_size_(absolute_.size()) {}

  Folders run() {
    const Listing all = std::exchange(reading_.contents.listing, {});
    for (const Listing::Item item : all) {
      name_ = item.name;
      path_.resize(path_size_);
      path_ += name_;
      if (reader_.needs_absolute_paths_) {
        absolute_.resize(absolute_size_);
        absolute_ += name_;
      }
      status_.reset();
      try {
        consider(item.node);
      } catch (const Error& error) {
        if (settings_.reports_all_links || admits(false)) report(failure(error));
      }
    }
    return std::move(subfolders_);
  }

 private:
  void consider(Node listed) {
    const bool follows = settings_.links == Links::all;
    const bool is_known = listed != Node::unknown && (listed != Node::link || !follows);
    const Node node = is_known ? listed : node_of(status());
    if (node == Node::directory) return consider_folder();
    if (node == Node::link) return skip("a symbolic link");
    if (node == Node::device && !reads_devices()) return skip("not a regular file");
    if (!admits(false)) return;
    if (const auto limit = settings_.max_file_size;
        limit && static_cast<std::uint64_t>(status().st_size) > *limit) {
      return skip("larger than " + std::to_string(*limit) + " bytes");
    }
    reading_.contents.listing.add({name_, listed == Node::regular ? listed : Node::unknown});
  }

  void consider_folder() {
    if (status_ && settings_.reports_all_links) {
      if (auto loop = reader_.loop_at(path_, id_of(*status_), &folder_)) {
        return report(std::move(*loop));
      }
    }
    if (!admits(true)) return;
    if (settings_.max_depth && folder_.depth + 1 >= *settings_.max_depth) return skip("too deep");
    if (settings_.one_file_system && status().st_dev != reading_.contents.id.device) {
      return skip("on another file system");
    }
    subfolders_.push_back({.parent = &folder_,
                           .name = std::string(name_),
                           .depth = folder_.depth + 1,
                           .size_below_top = folder_.size_below_top + name_.size() + 1});
    reading_.subfolders.push_back(std::prev(subfolders_.end()));
    reading_.contents.listing.add({name_, Node::directory});
  }

  bool admits(bool is_folder) {
    const Found found{name_, is_folder, std::string_view(path_).substr(reader_.relative_from_),
                      absolute_};
    const RipgrepScope* const rules = reading_.ripgrep ? &*reading_.ripgrep : nullptr;
    Judgement judgement = reader_.filter_.judge(found, rules);
    if (judgement.objection.empty() && !judgement.by_glob && reading_.git &&
        !reading_.git->admits(found, reading_.notes)) {
      judgement.objection = "ignored by git";
    }
    if (judgement.objection.empty()) return true;
    if (settings_.tells_of_skips) skip(judgement.explain());
    return false;
  }

  const Status& status() {
    if (status_) return *status_;
    const Descriptor& directory = reading_.contents.directory;
    const Location location = directory.number() >= 0 ? Location{&directory, name_.data()}
                                                      : Location{nullptr, path_.c_str()};
    status_ = status_of(location, settings_.links == Links::all ? 0 : AT_SYMLINK_NOFOLLOW);
    return *status_;
  }

  [[nodiscard]] bool reads_devices() const {
    return settings_.devices == Devices::all ||
           (settings_.devices == Devices::named && settings_.links == Links::all);
  }

  [[nodiscard]] Entry failure(const Error& error) const {
    Entry entry = Entry::failure(reader_.shown(path_), error);
    entry.named = false;
    return entry;
  }

  void skip(std::string_view reason) {
    if (!settings_.tells_of_skips) return;
    report(Entry::note(Entry::Kind::skipped, reader_.shown(path_), std::string(reason)));
  }

  void report(Entry entry) {
    reading_.reports.push_back(std::move(entry));
    reading_.contents.listing.add({name_, Node::reported});
  }

  const FolderReader& reader_;
  const WalkSettings& settings_;
  Folder& folder_;
  Reading& reading_;
  Folders subfolders_;

  // Of the item at hand.
  std::string_view name_;
  std::string path_;
  std::string absolute_;
  std::optional<Status> status_;

  std::size_t path_size_;
  std::size_t absolute_size_;
};

FolderReader::FolderReader(const WalkSettings& settings, const NameFilter& filter, Lister& lister,
                           Notes& notes)
    : settings_(settings),
      filter_(filter),
      lister_(lister),
      needs_absolute_paths_(settings.gitignore || settings.ignore.dot_files ||
                            settings.ignore.git_files) {
  if (needs_absolute_paths_ || !settings.ignore.extra_files.empty()) {
    ripgrep_.emplace(settings, notes);
  }
}

void FolderReader::start(const std::string& operand) {
  operand_ = operand;
  while (settings_.tidies_paths && operand_.ends_with("//")) operand_.pop_back();
  top_path_ = operand_.empty() || operand_.ends_with('/') ? operand_ : operand_ + '/';
  relative_from_ = size_of_way_here(top_path_);
  if (operand_.empty()) operand_ = settings_.tidies_paths ? "." : "./";
  if (needs_absolute_paths_ || lister_.needs_paths()) top_absolute_ = real_folder(operand_);
  lister_.start(top_absolute_);
}

Folders FolderReader::read(Folder& folder, const Anchor& anchor) const {
  Reading& reading = folder.reading = {};
  const std::string below = path_below_top(folder);
  std::string path = top_path_ + below;
  std::string absolute = top_absolute_ + below;
  const bool is_top = folder.parent == nullptr;
  // A last slash would make the kernel follow a link.
  const std::string way =
      is_top ? operand_ : path.substr(anchor.relative_from, path.size() - anchor.relative_from - 1);
  const Visit visit{{anchor.directory.get(), way.c_str()},
                    is_top || settings_.links == Links::all ? 0 : O_NOFOLLOW,
                    top_absolute_.empty() ? std::string_view() : absolute,
                    is_top ? FileSystem() : folder.parent->reading.contents.file_system};
  const auto fail = [&](const Error& error) {
    reading.notes.push_back(Entry::failure(shown(folder), error));
    reading.notes.back().named = is_top;
  };
  try {
    reading.contents = lister_.list(visit);
  } catch (const Error& error) {
    fail(error);
    return {};
  }
  if (auto loop = loop_at(path.substr(0, path.size() - 1), reading.contents.id, folder.parent)) {
    reading = {.notes = {std::move(*loop)}};
    return {};
  }
  if (reading.contents.error != 0) fail(Error(reading.contents.error));
  if (settings_.order.key == Order::Key::path) reading.contents.listing.sort_by_name();
  gather_rules(folder, {shown(path), absolute, &reading.contents.listing});
  Folders subfolders = Choice(*this, folder, std::move(path), absolute).run();
  lister_.sift(visit, reading.contents);
  return subfolders;
}

void FolderReader::gather_rules(Folder& folder, const Site& site) const {
  Reading& reading = folder.reading;
  if (folder.parent == nullptr) {
    reading.ripgrep = ripgrep_;
    if (reading.ripgrep) reading.ripgrep->start(site, reading.notes);
    const bool named = !top_path_.empty() && top_path_ != "./";
    if (settings_.gitignore) reading.git.emplace(site, named, reading.notes);
    return;
  }
  reading.ripgrep = folder.parent->reading.ripgrep;
  reading.git = folder.parent->reading.git;
  if (reading.ripgrep) reading.ripgrep->descend(site, reading.notes);
  if (reading.git) reading.git->descend(site, reading.notes);
}

std::string FolderReader::shown(const Folder& folder) const {
  if (folder.parent == nullptr) return operand_;
  return shown(top_path_ + path_below_top(*folder.parent) + folder.name);
}

std::string FolderReader::shown(const std::string& path) const {
  return top_path_.empty() && !settings_.tidies_paths ? "./" + path : path;
}

std::optional<Entry> FolderReader::loop_at(const std::string& path, FileId id,
                                           const Folder* parent) const {
  for (; parent != nullptr; parent = parent->parent) {
    if (parent->reading.contents.id == id) {
      return Entry::note(Entry::Kind::loop, shown(path), shown(*parent));
    }
  }
  return std::nullopt;
}

}  // namespace bsgrep::input
