#include "input/git/repository.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::input::git {
namespace {

/// The size of the longest path in GIT_CEILING_DIRECTORIES that lies above `folder`, or 0.
std::size_t ceiling_above(std::string_view folder) {
  const std::string list = environment("GIT_CEILING_DIRECTORIES").value_or("");
  std::size_t longest = 0;
  bool resolves_links = true;  // until an empty entry
  for (std::size_t begin = 0; begin < list.size();) {
    std::string ceiling = list.substr(begin, list.find(':', begin) - begin);
    begin += ceiling.size() + 1;
    if (ceiling.empty()) resolves_links = false;
    if (!ceiling.starts_with('/')) continue;
    if (resolves_links) ceiling = real_folder(ceiling);
    if (!ceiling.empty() && !ceiling.ends_with('/')) ceiling += '/';
    if (folder.size() > ceiling.size() && folder.starts_with(ceiling)) {
      longest = std::max(longest, ceiling.size());
    }
  }
  return longest;
}

Checkout checkout_of(GitFolders folders, std::string top) {
  Format format = read_format(folders);
  std::string index_file = folders.own + "index";
  return {std::move(top), std::move(folders), std::move(format), std::move(index_file)};
}

/// Looks upwards as git does. A repository that has no work tree there gets an empty `top`.
std::optional<Checkout> discover(std::string folder) {
  const std::size_t ceiling = ceiling_above(folder);
  const bool crosses = is_true(environment("GIT_DISCOVERY_ACROSS_FILESYSTEM").value_or(""));
  const std::optional<Status> start = status_if_present(folder);
  while (start && folder.size() > ceiling) {
    const std::optional<Status> here = status_if_present(folder);
    if (!here || (here->st_dev != start->st_dev && !crosses)) break;
    if (auto checkout = Checkout::at(Site::above(folder))) return checkout;
    if (const GitFolders bare = GitFolders::of(folder + '.'); bare.are_valid()) {
      return checkout_of(bare, "");
    }
    folder.pop_back();
    folder.resize(folder.rfind('/') + 1);
  }
  return std::nullopt;
}

void obey_format(Checkout& checkout) {
  if (!checkout.format.work_tree.empty()) {
    checkout.top = real_folder(resolve(checkout.folders.own, checkout.format.work_tree));
  }
  if (checkout.format.is_bare) checkout.top.clear();
}

std::optional<Checkout> of_working_folder() {
  std::optional<Checkout> checkout;
  if (const std::optional<std::string> named = environment("GIT_DIR")) {
    GitFolders folders = GitFolders::of(*named);
    if (const auto common = environment("GIT_COMMON_DIR")) folders.common = *common + '/';
    if (folders.are_valid()) checkout = checkout_of(std::move(folders), real_folder("."));
  } else {
    checkout = discover(real_folder("."));
  }
  if (!checkout) return std::nullopt;
  obey_format(*checkout);
  if (const auto top = environment("GIT_WORK_TREE")) checkout->top = real_folder(*top);
  if (const auto index = environment("GIT_INDEX_FILE")) {
    checkout->index_file = resolve(checkout->top, *index);
  }
  return checkout;
}

}  // namespace

std::optional<Checkout> Checkout::at(const Site& site) {
  if (!site.may_hold(".git")) return std::nullopt;
  GitFolders folders = GitFolders::of(site.path + ".git");
  if (!folders.are_valid()) return std::nullopt;
  return checkout_of(std::move(folders), std::string(site.absolute));
}

std::optional<Checkout> Checkout::around(std::string_view folder) {
  const auto holds_folder = [folder](const std::optional<Checkout>& checkout) {
    return checkout && !checkout->top.empty() && folder.starts_with(checkout->top);
  };
  std::optional<Checkout> checkout = of_working_folder();
  if (holds_folder(checkout)) return checkout;
  checkout = discover(std::string(folder));
  if (checkout) obey_format(*checkout);
  return holds_folder(checkout) ? checkout : std::nullopt;
}

Repository::Repository(Checkout checkout, Notes& notes)
    : checkout_(std::move(checkout)),
      config_(load_config(checkout_.folders, checkout_.format, notes)) {}

const Index& Repository::index(Notes& notes) const {
  std::call_once(index_read_, [this] {
    const std::string& path = checkout_.index_file;
    if (!status_if_present(path)) return;
    try {
      index_ =
          Index(read_small_file(path), checkout_.format.hash_size, [this](const std::string& name) {
            return read_small_file(checkout_.folders.own + name);
          });
    } catch (const Error& error) {
      index_fault_ = Entry::failure(path, error);
    }
  });
  if (index_fault_) notes.push_back(*index_fault_);
  return index_;
}

}  // namespace bsgrep::input::git
