#pragma once

#include <cstdint>
#include <string_view>

namespace bsgrep::search {

/// What a line of code looks like the start of.
enum class Definition : std::uint8_t {
  none,
  function,   ///< says so: `def f`, `fn f`, `f = () => {`
  type,       ///< a class, or anything else that holds methods
  space,      ///< a namespace, whose content is often not indented
  signature,  ///< `int f(`: a function if a body follows, and otherwise a declaration
  call,       ///< `f(`: a method or a constructor if a body follows, and otherwise a call
};

/// The common languages agree so far that one reading serves them all. `code` has no comments, and
/// no blanks around it.
Definition definition_in(std::string_view code);

}  // namespace bsgrep::search
