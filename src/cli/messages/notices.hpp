#pragma once

#include <string>
#include <string_view>

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "search/reporter.hpp"

namespace bsgrep::cli {

/// Why a system call failed, as the mode says it. `error` is an errno value, or 0.
std::string cause_in(Mode mode, std::string_view cause, int error);

/// Puts what a search has to say about its inputs on standard error.
class NoticePrinter final : public search::Reporter {
 public:
  NoticePrinter(const Request& request, Console& console)
      : request_(&request), console_(&console) {}

  void report(const search::Notice& notice) override;

  /// Whether a notice calls for status 2.
  [[nodiscard]] bool met_a_failure() const { return failed_; }

 private:
  [[nodiscard]] std::string message_for(const search::Notice& notice) const;

  const Request* request_;
  Console* console_;
  bool met_directory_ = false;
  bool failed_ = false;
};

}  // namespace bsgrep::cli
