#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "match/replacement.hpp"

namespace bsgrep::search {

struct Match : match::Match {
  /// What is to stand in its place, if the search replaces.
  std::string_view replacement;
};

/// Which empty matches count.
enum class Empties : std::uint8_t {
  none,
  all,
  all_but_final,  ///< as in ripgrep, not the one at the end of a last line that has no terminator
};

/// What a walk over matches is asked for.
struct MatchQuery {
  Empties empties = Empties::none;
  const match::Replacement* replacement = nullptr;
};

/// Matches that are kept for later, with their replacements.
class MatchStore {
 public:
  [[nodiscard]] std::size_t size() const { return kept_.size(); }
  [[nodiscard]] std::size_t bytes() const { return size() * sizeof(Kept) + replacements_.size(); }

  /// Keeps `match` with its offsets counted from `origin`.
  void add(const Match& match, std::size_t origin = 0) {
    if (!match.replacement.empty()) replacements_ += match.replacement;
    Kept& kept = kept_.emplace_back(Kept{match, replacements_.size()});
    kept.begin -= origin;
    kept.end -= origin;
  }

  /// Its replacement lasts until the store is changed.
  [[nodiscard]] Match operator[](std::size_t index) const {
    const Kept& kept = kept_[index];
    const std::size_t begin = replacement_begin(index);
    return {kept, {replacements_.data() + begin, kept.replacement_end - begin}};
  }

  void keep_first(std::size_t count);
  void drop_first(std::size_t count);

 private:
  struct Kept : match::Match {
    std::size_t replacement_end;
  };

  [[nodiscard]] std::size_t replacement_begin(std::size_t index) const {
    return index == 0 ? 0 : kept_[index - 1].replacement_end;
  }

  std::vector<Kept> kept_;
  std::string replacements_;
};

/// One walk over the matches in some lines, as offsets into their text.
class Matches {
 public:
  Matches() = default;

  /// The matches [first, last) of a store.
  Matches(const MatchStore& store, std::size_t first, std::size_t last)
      : store_(&store), next_(first), last_(last) {}

  /// Matches that are found as they are asked for, up to the first that begins at or past `until`.
  Matches(match::Matcher& matcher, std::string_view text, const MatchQuery& query,
          std::size_t until = std::string_view::npos);

  Matches(const Matches&) = delete;
  Matches& operator=(const Matches&) = delete;

  /// The next match, or null. It stays the next until pop().
  const Match* peek() {
    if (!peeked_) fetch();
    return peeked_ ? &front_ : nullptr;
  }

  void pop() { peeked_ = false; }

  /// The next match, or null. It lasts until the walk is used again.
  const Match* next() {
    const Match* const match = peek();
    pop();
    return match;
  }

  /// Goes on from `offset`, which is not before the last match. A store is taken to have been
  /// filled by a walk that did the same.
  void resume_at(std::size_t offset);

 private:
  void fetch() {
    if (next_ < last_) {
      front_ = (*store_)[next_++];
      peeked_ = true;
    } else if (matcher_ != nullptr) {
      find();
    }
  }
  void find();

  Match front_{};
  bool peeked_ = false;

  const MatchStore* store_ = nullptr;
  std::size_t next_ = 0;
  std::size_t last_ = 0;

  match::Matcher* matcher_ = nullptr;
  std::string_view text_;
  std::size_t until_ = 0;
  const match::Replacement* template_ = nullptr;
  std::string replacement_;
};

}  // namespace bsgrep::search
