#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "cli/invocation.hpp"
#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "cli/search_run.hpp"
#include "cli/system/terminal.hpp"
#include "cli/usage_error.hpp"
#include "output/writer.hpp"

namespace bsgrep::cli {

/// One run of bsgrep, from its arguments to its exit status.
class Program {
 public:
  explicit Program(Invocation invocation);

  /// Whatever goes wrong ends in a message and a status.
  int run(std::span<char* const> arguments);

 private:
  int act_and_report_faults(std::span<char* const> arguments);
  int act();
  int print(std::string_view text);
  int refuse(const UsageError& error);
  int fail(std::string_view message);

  Invocation invocation_;
  Destination destination_;
  Console console_;
  std::optional<output::Writer> results_;
  // These can be large, and are left for the system to clear away.
  std::optional<Request> request_;
  std::optional<SearchRun> search_;
};

}  // namespace bsgrep::cli
