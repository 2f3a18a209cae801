#pragma once

#include <functional>

namespace bsgrep::cli {

/// The limits on nesting count on a stack of the usual size. Where `ulimit -s` grants less, this
/// runs `work` on a thread that has one, as later threads then do too.
int on_usual_stack(const std::function<int()>& work);

}  // namespace bsgrep::cli
