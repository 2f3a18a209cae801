#include "input/archive/archive.hpp"

#include <cerrno>
#include <deque>
#include <map>
#include <new>
#include <utility>
#include <vector>

#include "input/archive/member.hpp"
#include "input/archive/names.hpp"
#include "input/archive/reader.hpp"
#include "input/decode/compression.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::input {
namespace {

/// An archive can be made to hold itself.
constexpr std::size_t deepest_nesting = 8;

/// 7z has its list of members at the end, and zip a better one there. Only a file lets us go there
/// and back, so other such archives are held in memory.
constexpr std::size_t largest_held_zip = std::size_t{16} << 20;
constexpr std::size_t largest_held_7z = std::size_t{256} << 20;

/// A hard link has no bytes of its own, and a stream cannot go back for them. So the last few small
/// members are kept.
class RecentMembers {
 public:
  static constexpr std::size_t largest = std::size_t{4} << 20;

  void add(const std::string& name, std::shared_ptr<const Head> head) {
    size_ += cost(name, *head);
    members_.emplace_back(name, std::move(head));
    for (; size_ > 2 * largest; members_.pop_front()) {
      size_ -= cost(members_.front().first, *members_.front().second);
    }
  }

  [[nodiscard]] std::shared_ptr<const Head> find(const std::string& name) const {
    for (auto member = members_.rbegin(); member != members_.rend(); ++member) {
      if (member->first == name) return member->second;
    }
    return nullptr;
  }

 private:
  static std::size_t cost(const std::string& name, const Head& head) {
    return sizeof head + name.size() + head.bytes.size();
  }

  std::deque<std::pair<std::string, std::shared_ptr<const Head>>> members_;
  std::size_t size_ = 0;
};

class Archive final : public Entries {
 public:
  Archive(Intake& intake, ArchiveFormat format, ArchivePlace place, const MemberChoice& choice)
      : place_(std::move(place)),
        format_(format),
        choice_(choice),
        feed_(intake, place_.file),
        reader_(feed_, format) {
    if (format == ArchiveFormat::zip) feed_.allow_seeking(largest_held_zip);
    if (format == ArchiveFormat::seven_zip && !feed_.allow_seeking(largest_held_7z)) {
      throw Error(EFBIG, "a 7z archive of more than 256 MiB can be searched only as a plain file");
    }
  }

  std::optional<Entry> next() override {
    while (ready_.empty() && !ended_) advance();
    if (ready_.empty()) return std::nullopt;
    Entry entry = std::move(ready_.front());
    ready_.pop_front();
    return entry;
  }

  [[nodiscard]] bool may_wait() const override { return feed_.may_wait(); }

 private:
  void advance() {
    try {
      ended_ = true;  // unless we get past what may throw
      if (const std::optional<Header> header = reader_.next()) {
        take(*header);
        ended_ = false;
        return;
      }
      const auto empty = std::make_shared<Head>(Head{.is_all = true});
      for (const auto& [first, names] : awaiting_bytes_) {
        for (const std::string& name : names) offer(name, 0, empty);
      }
    } catch (const Error& error) {
      ready_.push_back(Entry::failure(place_.path, error));
    } catch (const std::bad_alloc&) {
      ready_.push_back(Entry::failure(place_.path, Error(ENOMEM)));
    }
  }

  void take(const Header& header) {
    const bool is_empty = header.size == 0U;
    if (header.encrypted) {
      if (!admits_file(header.name) && !has_archive_name(header.name)) return;
      ready_.push_back(
          Entry::failure(path_of(header.name), Error(EACCES, "encrypted, so it was not searched")));
    } else if (is_empty && format_ == ArchiveFormat::cpio && header.has_other_names) {
      // In cpio the bytes come with the last of a file's names.
      awaiting_bytes_[header.link.empty() ? header.name : header.link].push_back(header.name);
    } else if (is_empty && !header.link.empty()) {
      offer_link(header.name, header.link, recent_.find(header.link));
    } else {
      take_bytes(header);
    }
  }

  void take_bytes(const Header& header) {
    auto earlier_names = awaiting_bytes_.extract(header.link);
    const auto head = std::make_shared<Head>();
    const std::uint64_t size = header.size.value_or(UINT64_MAX);
    if ((format_ == ArchiveFormat::tar || earlier_names) && size <= RecentMembers::largest) {
      head->bytes.reserve(size);
      extend(*head, size, reader_);
      recent_.add(header.name, head);
    }
    if (!admits_file(header.name) && admits_archive(header.name)) {
      extend(*head, sample_size(*head, header.name), reader_);
    }
    offer(header.name, header.size, head);
    if (!earlier_names) return;
    for (const std::string& name : earlier_names.mapped()) {
      offer_link(name, header.name, head->is_all ? head : nullptr);
    }
  }

  /// How much it takes to tell whether a member is an archive.
  std::size_t sample_size(Head& head, const std::string& name) {
    extend(head, 512, reader_);
    const bool is_packed =
        compression_of(head.bytes) != nullptr || compression_by_name(name) != nullptr;
    return is_packed ? archive_sample_size : 0;
  }

  void offer(const std::string& name, std::optional<std::uint64_t> size,
             std::shared_ptr<const Head> head) {
    if (!admits_file(name) && !(admits_archive(name) && holds_archive(head->bytes, name))) return;
    const Member::Facts facts{name, size, place_.depth + 1};
    ready_.push_back({.kind = Entry::Kind::member,
                      .path = path_of(name),
                      .named = false,
                      .member = std::make_shared<Member>(facts, std::move(head), reader_)});
  }

  void offer_link(const std::string& name, const std::string& target,
                  const std::shared_ptr<const Head>& head) {
    if (head) return offer(name, head->bytes.size(), head);
    if (!admits_file(name)) return;
    const std::string cause =
        "a hard link to " + unicode::escape_controls(target, unicode::Encoding::utf8);
    if (admits_file(target)) {
      ready_.push_back({.kind = Entry::Kind::warning,
                        .path = path_of(name),
                        .named = false,
                        .cause = cause + ", and searched only under that name"});
    } else {
      ready_.push_back(
          Entry::failure(path_of(name), Error(ENOENT, cause + ", which was passed over")));
    }
  }

  static bool passes(const PathTest& test, std::string_view name) {
    while (name.starts_with("./") || name.starts_with('/')) name.remove_prefix(name.find('/') + 1);
    return !test || test(name);
  }
  [[nodiscard]] bool admits_file(std::string_view name) const {
    return passes(choice_.admits_file, name);
  }
  [[nodiscard]] bool admits_archive(std::string_view name) const {
    return passes(choice_.admits_archive, name);
  }

  [[nodiscard]] std::string path_of(std::string_view name) const {
    return place_.path + '{' + unicode::escape_controls(name, unicode::Encoding::utf8) + '}';
  }

  ArchivePlace place_;
  ArchiveFormat format_;
  const MemberChoice& choice_;
  Feed feed_;
  ArchiveReader reader_;
  std::deque<Entry> ready_;
  RecentMembers recent_;
  std::map<std::string, std::vector<std::string>> awaiting_bytes_;  ///< by their first name
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Entries> open_archive(Intake& intake, ArchiveFormat format, ArchivePlace place,
                                      const Settings& settings) {
  if (place.depth == deepest_nesting) {
    throw Error(ELOOP, "not opened, since archives are nested at most " +
                           std::to_string(deepest_nesting) + " deep");
  }
  return std::make_unique<Archive>(intake, format, std::move(place), settings.members);
}

}  // namespace bsgrep::input
