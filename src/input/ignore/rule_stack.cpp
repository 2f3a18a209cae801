#include "input/ignore/rule_stack.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::input {

void RuleStack::push(IgnoreFile file) {
  if (file.list.empty()) return;
  const auto higher = std::find_if(files_.begin(), files_.end(),
                                   [&](const auto& other) { return other->rank > file.rank; });
  files_.insert(higher, std::make_shared<const IgnoreFile>(std::move(file)));
}

void RuleStack::drop(IgnoreFile::Rank rank) {
  std::erase_if(files_, [rank](const auto& file) { return file->rank == rank; });
}

void RuleStack::drop_rules_if(
    const std::function<bool(const IgnoreFile&, const IgnoreRule&)>& unwanted) {
  for (const auto& file : std::exchange(files_, {})) {
    IgnoreFile rest{file->rank, file->path, file->base};
    for (const IgnoreRule& rule : file->list.rules()) {
      if (!unwanted(*file, rule)) rest.list.add(rule);
    }
    push(std::move(rest));
  }
}

Ruling RuleStack::judge(const Found& found) const {
  for (auto later = files_.rbegin(); later != files_.rend(); ++later) {
    const IgnoreFile& file = **later;
    const IgnoreRule* rule = file.list.last_match(file.path_of(found), found.name, found.is_folder);
    if (rule != nullptr) return {&file, rule};
  }
  return {};
}

}  // namespace bsgrep::input
