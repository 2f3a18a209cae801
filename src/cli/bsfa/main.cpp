#include <cerrno>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <system_error>

#include "cli/bsfa/command_line.hpp"
#include "cli/stack.hpp"

namespace {

using bsgrep::cli::bsfa::Status;

Status complain(const std::string& message) {
  std::cout.exceptions(std::ios::goodbit);
  std::cerr << "bsfa: " << message << '\n';
  return Status::trouble;
}

Status run(char** first_argument, char** end) {
  try {
    std::ios::sync_with_stdio(false);
    std::cout.exceptions(std::ios::badbit);
    const auto [command, request] = bsgrep::cli::bsfa::read_command_line({first_argument, end});
    if (!request.warning.empty()) std::cerr << "bsfa: warning: " << request.warning << '\n';
    const Status status = command(request, {std::cout, std::cerr});
    std::cout.flush();
    return status;
  } catch (const std::bad_alloc&) {
    return complain("out of memory");
  } catch (const std::exception& error) {
    if (std::cout.bad()) return complain("write error: " + std::generic_category().message(errno));
    return complain(error.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  return bsgrep::cli::on_usual_stack(
      [&] { return static_cast<int>(run(argc > 0 ? argv + 1 : argv, argv + argc)); });
}
