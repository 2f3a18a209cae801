#pragma once

#include <atomic>
#include <csignal>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <thread>
#include <vector>

#include "input/descriptor.hpp"
#include "rewrite/original.hpp"

namespace bsgrep::rewrite {

/// The temporary files that have a name. While this lives, a signal that ends the process removes
/// them first. All threads share it.
class Temporaries {
 public:
  /// While one is held, such a signal waits.
  using Respite = std::shared_lock<std::shared_mutex>;

  Temporaries();
  Temporaries(const Temporaries&) = delete;
  Temporaries& operator=(const Temporaries&) = delete;
  ~Temporaries();

  [[nodiscard]] Respite respite() { return Respite(ending_); }

  /// Calls `create` with new names in the folder of `original`, until it does not fail with EEXIST.
  /// Gives the name. Throws Refusal.
  std::string add(const Respite& respite, const Original& original,
                  const std::function<bool(const char* name)>& create);

  void remove(const std::string& name);
  /// For one that has been renamed, or is worth keeping.
  void forget(const std::string& name);

  /// Tries again to remove those that are left, and gives the paths of those that stay.
  std::vector<std::string> sweep();

 private:
  struct Place {
    std::shared_ptr<const input::Descriptor> folder;
    std::string path;
  };

  void await_signal();

  std::mutex mutex_;
  std::map<std::string, Place> places_;  ///< by name
  std::atomic<std::uint64_t> serial_ = 0;

  std::shared_mutex ending_;
  sigset_t awaited_{};
  sigset_t earlier_mask_{};
  std::map<int, struct sigaction> earlier_actions_;
  std::thread watcher_;
};

}  // namespace bsgrep::rewrite
