#pragma once

#include "search/sink.hpp"

namespace bsgrep::rewrite {

/// A sink that has no layout, and no reader who is waiting.
class QuietSink : public search::Sink {
 public:
  void begin_group() final {}
  void pause() final {}
  void flush() final {}
  void finish() final {}
};

}  // namespace bsgrep::rewrite
