#include "rewrite/disk/temporaries.hpp"

#include <pthread.h>
#include <ucontext.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

bool is_gone(const input::Descriptor& folder, const std::string& name) {
  return ::unlinkat(folder.number(), name.c_str(), 0) == 0 || errno == ENOENT;
}

/// Tells the watcher that its work is over. Nothing else sends it.
int dismissal() { return SIGRTMIN; }

/// A thread that is older than the watcher may get a signal first. It blocks it and sends it on.
void pass_to_watcher(int number, siginfo_t* /*info*/, void* context) {
  sigaddset(&static_cast<ucontext_t*>(context)->uc_sigmask, number);
  ::kill(::getpid(), number);
}

}  // namespace

Temporaries::Temporaries() {
  pthread_sigmask(SIG_BLOCK, nullptr, &earlier_mask_);
  sigemptyset(&awaited_);
  sigaddset(&awaited_, dismissal());
  struct sigaction passing {};
  passing.sa_sigaction = pass_to_watcher;
  passing.sa_flags = SA_SIGINFO | SA_RESTART;
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction earlier {};
    sigaction(number, nullptr, &earlier);
    if (earlier.sa_handler == SIG_IGN || sigismember(&earlier_mask_, number) == 1) continue;
    sigaction(number, &passing, &earlier_actions_[number]);
    sigaddset(&awaited_, number);
  }
  // These go to the thread that writes, which is better served by the error that comes with them.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  pthread_sigmask(SIG_BLOCK, &awaited_, nullptr);
  watcher_ = std::thread([this] { await_signal(); });
}

Temporaries::~Temporaries() {
  pthread_kill(watcher_.native_handle(), dismissal());
  watcher_.join();
  for (const auto& [number, action] : earlier_actions_) sigaction(number, &action, nullptr);
  pthread_sigmask(SIG_SETMASK, &earlier_mask_, nullptr);
}

void Temporaries::await_signal() {
  int number = 0;
  if (sigwait(&awaited_, &number) != 0 || number == dismissal()) return;
  const std::unique_lock no_more_names(ending_);
  sweep();
  // No other signal is let through, since a pending dismissal would end the process in its place.
  sigset_t others{};
  sigfillset(&others);
  sigdelset(&others, number);
  sigaction(number, &earlier_actions_.at(number), nullptr);
  pthread_sigmask(SIG_SETMASK, &others, nullptr);
  std::raise(number);
}

std::string Temporaries::add(const Respite& /*respite*/, const Original& original,
                             const std::function<bool(const char* name)>& create) {
  while (true) {
    std::string name = ".bsgrep-" + std::to_string(::getpid()) + '-' + std::to_string(++serial_);
    if (create(name.c_str())) {
      const std::filesystem::path folder = original.target().real_path.folder();
      const std::lock_guard lock(mutex_);
      places_[name] = {original.folder(), (folder / name).lexically_normal()};
      return name;
    }
    if (errno != EEXIST) throw Refusal::cannot("create a file beside it");
  }
}

void Temporaries::remove(const std::string& name) {
  std::unique_lock lock(mutex_);
  const auto place = places_.find(name);
  if (place == places_.end()) return;
  const std::shared_ptr<const input::Descriptor> folder = place->second.folder;
  lock.unlock();
  if (is_gone(*folder, name)) forget(name);
}

void Temporaries::forget(const std::string& name) {
  const std::lock_guard lock(mutex_);
  places_.erase(name);
}

std::vector<std::string> Temporaries::sweep() {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> paths;
  for (auto& [name, place] : std::exchange(places_, {})) {
    if (!is_gone(*place.folder, name)) paths.push_back(std::move(place.path));
  }
  return paths;
}

}  // namespace bsgrep::rewrite
