#include "input/bytes/bus_guard.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>

namespace bsgrep::input {

struct BusGuard::Slot {
  std::atomic<bool> taken;
  std::atomic<bool> tripped;
  std::atomic<std::uintptr_t> begin;  ///< set last and cleared first
  std::atomic<std::uintptr_t> end;
};

namespace {

using SignalAction = struct sigaction;

/// All that the handler knows. A signal handler takes no argument, so this has to be static.
struct Registry {
  std::array<BusGuard::Slot, 256> slots;
  std::uintptr_t page_size;
  SignalAction previous;
};

Registry& registry() {
  static constinit Registry instance{};
  return instance;
}

bool replace_with_nuls(char* address) {
  const auto place = reinterpret_cast<std::uintptr_t>(address);
  for (BusGuard::Slot& slot : registry().slots) {
    const std::uintptr_t begin = slot.begin;
    const std::uintptr_t end = slot.end;
    if (begin == 0 || place < begin || place >= end || slot.begin != begin) continue;
    slot.tripped = true;
    const std::uintptr_t within_page = place % registry().page_size;
    return ::mmap(address - within_page, end - place + within_page, PROT_READ,
                  MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED;
  }
  return false;
}

void on_bus_error(int signal, siginfo_t* info, void* /*context*/) {
  const int saved_errno = errno;
  if (info->si_code != BUS_ADRERR || !replace_with_nuls(static_cast<char*>(info->si_addr))) {
    ::sigaction(signal, &registry().previous, nullptr);
    ::raise(signal);
  }
  errno = saved_errno;
}

bool install_handler() {
  registry().page_size = ::sysconf(_SC_PAGESIZE);
  SignalAction action{};
  action.sa_sigaction = on_bus_error;
  action.sa_flags = SA_SIGINFO;
  return ::sigaction(SIGBUS, &action, &registry().previous) == 0;
}

}  // namespace

std::unique_ptr<BusGuard> BusGuard::over(std::string_view mapped) {
  static const bool installed = install_handler();
  if (!installed) return nullptr;
  for (Slot& slot : registry().slots) {
    if (slot.taken.exchange(true)) continue;
    auto guard = std::make_unique<BusGuard>(slot);
    slot.tripped = false;
    slot.end = reinterpret_cast<std::uintptr_t>(mapped.data() + mapped.size());
    slot.begin = reinterpret_cast<std::uintptr_t>(mapped.data());
    return guard;
  }
  return nullptr;
}

BusGuard::~BusGuard() {
  slot_.begin = 0;
  slot_.taken = false;
}

bool BusGuard::tripped() const { return slot_.tripped; }

}  // namespace bsgrep::input
