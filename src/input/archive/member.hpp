#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "input/error.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

class ArchiveReader;

/// The first bytes of a member, read ahead of its search.
struct Head {
  std::string bytes;
  bool is_all = false;
  std::optional<Error> fault;  ///< that ended them
};

/// The bytes of a file in an archive, for as long as the archive stands at it.
class Member final : public Stream {
 public:
  struct Facts {
    std::string name;  ///< within its archive
    std::optional<std::uint64_t> size;
    std::size_t depth = 0;  ///< how many archives it lies in
  };

  Member(Facts facts, std::shared_ptr<const Head> head, ArchiveReader& rest)
      : facts_(std::move(facts)), head_(std::move(head)), waiting_(head_->bytes), rest_(rest) {}

  std::size_t read(std::span<char> room) override;
  [[nodiscard]] bool may_wait() const override;

  [[nodiscard]] const Facts& facts() const { return facts_; }

 private:
  Facts facts_;
  std::shared_ptr<const Head> head_;
  std::string_view waiting_;
  ArchiveReader& rest_;
};

/// Reads on until the head has more than `size` bytes, or all.
void extend(Head& head, std::size_t size, ArchiveReader& reader);

}  // namespace bsgrep::input
