#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/ignore/ignore_list.hpp"

namespace bsgrep::input {

/// A file or folder that a walk has found. Both paths end with the name.
struct Found {
  std::string_view name;
  bool is_folder;
  std::string_view relative;  ///< as it was reached from the working folder, without `./`
  std::string_view absolute;
};

/// The rules of one ignore file.
struct IgnoreFile {
  /// A higher rank wins, however near the other file is.
  enum class Rank : std::uint8_t { extra, global, exclude, gitignore, ignore, rgignore };

  Rank rank;
  std::string path;
  /// The size of the absolute path of the folder that its rules start from, with the slash.
  /// Nothing for the working folder.
  std::optional<std::size_t> base;
  IgnoreList list;

  [[nodiscard]] std::string_view path_of(const Found& found) const {
    return base ? found.absolute.substr(*base) : found.relative;
  }
};

/// The rule that decides about something, if one does.
struct Ruling {
  const IgnoreFile* file = nullptr;
  const IgnoreRule* rule = nullptr;

  [[nodiscard]] bool ignores() const { return rule != nullptr && !rule->negated; }
  [[nodiscard]] bool keeps() const { return rule != nullptr && rule->negated; }
};

/// The ignore files that hold in a folder. Copies share them, so each folder has its own stack.
class RuleStack {
 public:
  /// It wins over those of its rank that came before.
  void push(IgnoreFile file);
  void drop(IgnoreFile::Rank rank);
  void drop_rules_if(const std::function<bool(const IgnoreFile&, const IgnoreRule&)>& unwanted);

  [[nodiscard]] Ruling judge(const Found& found) const;

 private:
  std::vector<std::shared_ptr<const IgnoreFile>> files_;  ///< later ones win
};

}  // namespace bsgrep::input
