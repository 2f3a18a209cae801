#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "index/cache.hpp"
#include "index/query.hpp"
#include "input/walk/lister.hpp"

namespace bsgrep::index {

class Shortlist;
class Store;

enum class Freshness : std::uint8_t {
  checked,  ///< a record counts only while its file or folder has the same stamp
  trusted,
};

struct Settings {
  Cache cache;
  Freshness freshness = Freshness::checked;
  /// Whether the bytes that a search would have counted in the files it is spared must be known.
  bool counts_bytes = false;
};

/// Takes out of a walk the files that cannot satisfy a query, and summarises those that it meets
/// for the first time. Whatever goes wrong with the index, the file stays in the walk.
class Index final : public input::Lister {
 public:
  Index(Settings settings, Query query);
  Index(const Index&) = delete;
  Index& operator=(const Index&) = delete;
  /// Saves what was learned.
  ~Index() override;

  [[nodiscard]] bool needs_paths() const override { return true; }
  void start(std::string_view absolute) override;
  input::Contents list(const input::Visit& visit) override;
  void sift(const input::Visit& visit, input::Contents& contents) override;

  [[nodiscard]] input::Spared spared() const override { return {files_spared_, bytes_spared_}; }

  /// Any thread may read it meanwhile.
  [[nodiscard]] const std::atomic<std::uint64_t>& bytes_summarised() const {
    return bytes_summarised_;
  }

 private:
  class Sieve;

  void save() noexcept;
  /// The path of a folder from the top of the tree; nothing if the index does not cover it.
  [[nodiscard]] std::optional<std::string_view> covered(const input::Visit& visit) const;

  Settings settings_;
  Query query_;
  std::string real_cache_;
  std::unique_ptr<Store> store_;
  std::unique_ptr<Shortlist> shortlist_;
  std::string top_;  ///< of the walk
  std::atomic<std::uint64_t> files_spared_ = 0;
  std::atomic<std::uint64_t> bytes_spared_ = 0;
  std::atomic<std::uint64_t> bytes_summarised_ = 0;
};

}  // namespace bsgrep::index
