#pragma once

#include <cstdint>

// The standard descriptors, and the terminal that may be behind them.
namespace bsgrep::cli {

/// Takes the place of any standard descriptor that is closed, so that no file is mistaken for it.
/// Using it still fails.
void occupy_closed_descriptors();

/// What standard output is.
enum class Destination : std::uint8_t { terminal, null_device, other };

Destination find_destination();

/// Whether standard input is a pipe or a file, rather than a terminal or a device.
bool standard_input_has_data();

/// Whether TERM names a terminal that obeys escape sequences.
bool terminal_is_able();

/// Makes a write to a pipe that nobody reads fail, instead of ending the process.
void survive_closed_pipes();

/// What a search may leave behind on a terminal if it is stopped.
struct Traces {
  bool colour = false;
  bool status_line = false;
};

/// Has a signal that ends the process remove them first.
void clean_up_on_signals(Traces traces);

}  // namespace bsgrep::cli
