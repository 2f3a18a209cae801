#pragma once

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/diagnostic.hpp"

namespace bsgrep::test {

/// Checks that `read` refuses a text at the place marked by a backquote, with these words.
template <class Read>
void check_marked_fault(Read read, std::string text, std::string_view words) {
  CAPTURE(text);
  const std::size_t place = text.find('`');
  try {
    read(text.erase(place, 1));
    FAIL_CHECK("accepted");
  } catch (const syntax::Error& error) {
    const std::string message = error.what();
    CAPTURE(message);
    CHECK(message.find(words) != std::string::npos);
    CHECK(error.faults().front().offset == place);
  }
}

}  // namespace bsgrep::test
