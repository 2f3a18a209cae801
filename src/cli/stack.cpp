#include "cli/stack.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <exception>
#include <thread>

namespace bsgrep::cli {
namespace {

constexpr rlim_t usual_stack_size = rlim_t{8} << 20;

void give_threads_the_usual_stack() {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return;
  pthread_attr_setstacksize(&attributes, usual_stack_size);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

}  // namespace

int on_usual_stack(const std::function<int()>& work) {
  rlimit stack{.rlim_cur = usual_stack_size};
  getrlimit(RLIMIT_STACK, &stack);
  const bool is_small = stack.rlim_cur < usual_stack_size;
  // Without a limit, the C library gives each thread only 2 MiB.
  if (is_small || stack.rlim_cur == RLIM_INFINITY) give_threads_the_usual_stack();
  if (!is_small) return work();

  int status = 0;
  std::thread thread;
  try {
    thread = std::thread([&] { status = work(); });
  } catch (const std::exception&) {
    return work();
  }
  thread.join();
  return status;
}

}  // namespace bsgrep::cli
