#include "rewrite/disk/attributes.hpp"

#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <map>
#include <string>

#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

using ExtendedAttributes = std::map<std::string, std::string>;

/// `fetch` is a call that tells its size when it is given no room.
template <class Fetch>
std::string fetched(Fetch fetch) {
  ssize_t size = fetch(nullptr, 0);
  if (size == 0 || (size < 0 && errno == ENOTSUP)) return {};
  std::string bytes(size > 0 ? size : 0, '\0');
  if (size > 0) size = fetch(bytes.data(), bytes.size());
  if (size < 0) throw Refusal::cannot("read its extended attributes");
  bytes.resize(size);
  return bytes;
}

/// An ACL is one of them.
ExtendedAttributes extended_attributes(int file) {
  const std::string names =
      fetched([file](char* room, std::size_t size) { return ::flistxattr(file, room, size); });
  ExtendedAttributes attributes;
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const std::string name = names.substr(at, names.find('\0', at) - at);
    // These vouch for the content, and are the kernel's to keep.
    if (name == "security.ima" || name == "security.evm") continue;
    attributes[name] = fetched(
        [&](char* room, std::size_t size) { return ::fgetxattr(file, name.c_str(), room, size); });
  }
  return attributes;
}

}  // namespace

void give_owner(const input::Descriptor& copy, const input::Status& original) {
  const input::Status status = input::status_of(copy.number());
  if (status.st_uid == original.st_uid && status.st_gid == original.st_gid) return;
  if (::fchown(copy.number(), original.st_uid, original.st_gid) != 0) {
    throw Refusal::cannot("keep its owner and group");
  }
}

void give_attributes(const input::Descriptor& copy, const input::Descriptor& original,
                     mode_t mode) {
  const int file = copy.number();
  const ExtendedAttributes wanted = extended_attributes(original.number());
  const ExtendedAttributes inherited = extended_attributes(file);
  // A folder's default ACL would come into force with the mode, so it goes first.
  for (const auto& [name, value] : inherited) {
    if (!wanted.contains(name) && ::fremovexattr(file, name.c_str()) != 0) {
      throw Refusal::cannot("keep its extended attributes");
    }
  }
  for (const auto& [name, value] : wanted) {
    if (inherited.contains(name) && inherited.at(name) == value) continue;
    if (::fsetxattr(file, name.c_str(), value.data(), value.size(), 0) != 0) {
      throw Refusal::cannot("keep its extended attributes");
    }
  }
  if (::fchmod(file, mode & ALLPERMS) != 0) throw Refusal::cannot("keep its mode");
  // The kernel drops the set-group-ID bit in silence for one who is not in the group.
  if (input::status_of(file).st_mode != mode) throw Refusal("cannot keep its mode");
}

}  // namespace bsgrep::rewrite
