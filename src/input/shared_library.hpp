#pragma once

#include <dlfcn.h>

namespace bsgrep::input {

/// A library that is loaded when first needed, so that other searches start without its cost. It
/// stays loaded.
class SharedLibrary {
 public:
  explicit SharedLibrary(const char* name) : handle_(::dlopen(name, RTLD_LAZY | RTLD_LOCAL)) {}

  /// Whether it was loaded, and had every function that was asked for.
  [[nodiscard]] bool is_complete() const { return complete_; }

 protected:
  template <class Function>
  Function* find(const char* name) {
    void* const address = handle_ != nullptr ? ::dlsym(handle_, name) : nullptr;
    complete_ = complete_ && address != nullptr;
    return reinterpret_cast<Function*>(address);
  }

 private:
  void* handle_;
  bool complete_ = true;
};

}  // namespace bsgrep::input

/// In a class derived from SharedLibrary: a member that stands for the C function of the same name.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare
#define BSGREP_LOADED(function) \
  decltype(&::function) function = find<decltype(::function)>(#function)
// NOLINTEND(bugprone-macro-parentheses)
