#pragma once

#include <string_view>

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "search/reporter.hpp"

namespace bsgrep::cli {

/// What is said after the input's name. Empty where the notice brings its own reason.
std::string_view wording(search::Notice::Kind kind);

/// Puts what a search has to say about its inputs on standard error.
class NoticePrinter final : public search::Reporter {
 public:
  NoticePrinter(const Request& request, Console& console)
      : request_(&request), console_(&console) {}

  void report(const search::Notice& notice) override;

 private:
  const Request* request_;
  Console* console_;
  bool met_directory_ = false;
};

}  // namespace bsgrep::cli
