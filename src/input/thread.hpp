#pragma once

#include <thread>

namespace bsgrep::input {

/// The kernel may leave a new thread to share its creator's processor for longer than a whole
/// search takes. Barring that processor for a moment moves the thread at once.
void send_elsewhere(std::thread& thread);

}  // namespace bsgrep::input
