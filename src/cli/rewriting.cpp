#include "cli/rewriting.hpp"

#include <string>

#include "cli/messages/notices.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"
#include "rewrite/rewrite.hpp"

namespace bsgrep::cli {
namespace {

class RewriteMessages final : public rewrite::Listener {
 public:
  explicit RewriteMessages(const Rewriting& run) : run_(run), notices_(run.request, run.console) {}

  void report(const search::Notice& notice) override { notices_.report(notice); }

  // Not even -s hides it, since the edit is incomplete.
  void left(std::string_view path, std::string_view reason) override {
    run_.results.flush();
    run_.console.say(concat({path, ": not changed: ", reason}));
  }

  [[nodiscard]] int status_after(const rewrite::Totals& totals) const {
    if (totals.failed || notices_.met_a_failure()) return status_trouble;
    return totals.found ? status_selected : status_none;
  }

 private:
  const Rewriting& run_;
  NoticePrinter notices_;
};

std::string so_many(std::uint64_t count, std::string_view thing) {
  return concat({std::to_string(count), " ", thing, count == 1 ? "" : "s"});
}

}  // namespace

int Rewriting::show_diff(bool coloured) const {
  rewrite::DiffStyle style{.coloured = coloured};
  if (request.context) style.context = *request.context;
  RewriteMessages messages(*this);
  return messages.status_after(
      rewrite::print_changes({pattern, entries, settings, messages, progress}, style, results));
}

int Rewriting::write_files() const {
  RewriteMessages messages(*this);
  const rewrite::Totals totals =
      rewrite::write_changes({pattern, entries, settings, messages, progress});
  console.say(
      concat({"made ", so_many(totals.changes, "change"), " in ", so_many(totals.files, "file")}));
  return messages.status_after(totals);
}

}  // namespace bsgrep::cli
