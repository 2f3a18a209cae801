#include "input/walk/walker.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "input/descriptor.hpp"
#include "input/walk/name_filter.hpp"
#include "input/walk/path_list.hpp"
#include "input/walk/sorting.hpp"
#include "input/walk/tree_walk.hpp"

namespace bsgrep::input {
namespace {

/// GNU grep opens an operand before it decides to skip it, and so reports one that is unreadable.
std::optional<Entry> skip(std::string path) {
  if (::faccessat(AT_FDCWD, path.c_str(), R_OK, AT_EACCESS) == 0) return std::nullopt;
  return Entry::failure(std::move(path), Error(errno));
}

}  // namespace

class Walker::State {
 public:
  State(Operands operands, WalkSettings settings, Lister* lister)
      : operands_(std::move(operands)),
        settings_(std::move(settings)),
        filter_(settings_),
        lister_(lister != nullptr ? *lister : plain_lister_),
        tree_(settings_, filter_, lister_),
        implied_(operands_.paths.empty() && operands_.lists.empty()) {}

  std::optional<Entry> next() {
    if (!needs_all_entries(settings_.order)) return next_found();
    if (!sorted_) {
      sorted_.emplace();
      while (std::optional<Entry> entry = next_found()) sorted_->push_back(std::move(*entry));
      sort_entries(*sorted_, settings_.order);
    }
    if (sorted_given_ == sorted_->size()) return std::nullopt;
    return std::move((*sorted_)[sorted_given_++]);
  }

  [[nodiscard]] bool may_wait() const {
    return lists_done_ < operands_.lists.size() &&
           (!list_ || list_->may_wait() || lists_done_ + 1 < operands_.lists.size());
  }

  [[nodiscard]] Spared spared() const { return lister_.spared(); }

 private:
  std::optional<Entry> next_found() {
    while (true) {
      std::optional<Entry> entry = tree_.next();
      if (entry) return entry;
      if (std::exchange(implied_, false)) {
        entry = visit_implied();
      } else if (paths_done_ < operands_.paths.size()) {
        entry = visit(Entry::operand(std::move(operands_.paths[paths_done_++])));
      } else if (lists_done_ < operands_.lists.size()) {
        entry = visit_listed();
      } else {
        return std::nullopt;
      }
      if (entry) return entry;
    }
  }

  std::optional<Entry> walk(const std::string& folder) {
    tree_.start(folder);
    return tree_.next();
  }

  std::optional<Entry> visit_implied() {
    if (settings_.directories == Directories::recurse) return walk("");
    return Entry::operand("-");
  }

  std::optional<Entry> visit_listed() {
    const std::string& name = operands_.lists[lists_done_];
    std::optional<Entry> fault;
    try {
      if (!list_) list_.emplace(Entry::operand(name), pool_);
      if (std::optional<std::string> path = list_->next()) return visit({.path = std::move(*path)});
    } catch (const Error& error) {
      fault = Entry::failure(name, error);
    }
    list_.reset();
    ++lists_done_;
    return fault;
  }

  std::optional<Entry> visit(Entry operand) {
    if (operand.kind == Entry::Kind::standard_input || reads_everything()) return operand;
    Node node = Node::unknown;
    try {
      node = node_of(status_of({nullptr, operand.path.c_str()}, 0));
    } catch (const Error& error) {
      return Entry::failure(std::move(operand.path), error);
    }
    if (!admits(operand.path, node)) return skip(std::move(operand.path));
    if (node == Node::directory && settings_.directories == Directories::recurse) {
      return walk(operand.path);
    }
    return operand;
  }

  [[nodiscard]] bool reads_everything() const {
    return settings_.directories == Directories::read && settings_.devices != Devices::none &&
           !filter_.has_rules();
  }

  [[nodiscard]] bool admits(const std::string& path, Node node) const {
    if (node == Node::directory) {
      return settings_.directories != Directories::skip && filter_.admits_directory(path);
    }
    return (node != Node::device || settings_.devices != Devices::none) &&
           filter_.admits_file(path);
  }

  Operands operands_;
  WalkSettings settings_;
  NameFilter filter_;
  BufferPool pool_;
  Lister plain_lister_;
  Lister& lister_;
  TreeWalk tree_;
  std::optional<PathList> list_;
  bool implied_;
  std::size_t paths_done_ = 0;
  std::size_t lists_done_ = 0;
  std::optional<std::vector<Entry>> sorted_;
  std::size_t sorted_given_ = 0;
};

Walker::Walker(Operands operands, WalkSettings settings, Lister* lister)
    : state_(std::make_unique<State>(std::move(operands), std::move(settings), lister)) {}
Walker::Walker(Walker&&) noexcept = default;
Walker& Walker::operator=(Walker&&) noexcept = default;
Walker::~Walker() = default;

std::optional<Entry> Walker::next() { return state_->next(); }
bool Walker::may_wait() const { return state_->may_wait(); }
Spared Walker::spared() const { return state_->spared(); }

}  // namespace bsgrep::input
