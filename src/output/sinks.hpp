#pragma once

#include <memory>

#include "output/settings.hpp"
#include "output/writer.hpp"
#include "search/sink.hpp"

namespace bsgrep::output {

/// The sink that prints what `settings` asks for. Both arguments must outlive it.
std::unique_ptr<search::Sink> make_sink(const Settings& settings, Writer& writer);

}  // namespace bsgrep::output
