#include "rewrite/editor.hpp"

#include <limits>

#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {

Editor::Editor(const Original& original, const input::Settings& settings, input::BufferPool& pool,
               Changes& changes)
    : original_(original),
      changes_(changes),
      source_(original.entry(), settings, pool),
      block_(source_.next()) {
  if (block_) unread_ = block_->text;
  const input::Form& form = source_.form();
  if (form.changes_bytes()) encoders_.emplace(form);
  pass_bytes(form.mark, form.mark);
}

void Editor::replace(std::uint64_t offset, std::string_view old_text, std::string_view new_text) {
  while (text_offset_ < offset) {
    const std::string_view text = read(offset - text_offset_);
    if (text.empty()) throw Refusal::changed();
    pass(text, text);
  }
  for (std::string_view expected = old_text; !expected.empty();) {
    const std::string_view text = read(expected.size());
    if (text.empty() || !expected.starts_with(text)) throw Refusal::changed();
    expected.remove_prefix(text.size());
  }
  pass(old_text, new_text);
}

bool Editor::finish() {
  constexpr std::uint64_t all = std::numeric_limits<std::uint64_t>::max();
  for (std::string_view text = read(all); !text.empty(); text = read(all)) pass(text, text);
  if (encoders_) {
    encoders_->of_old.finish(encoders_->old_bytes);
    encoders_->of_new.finish(encoders_->new_bytes);
    pass_encoded();
  }
  if (file_offset_ != static_cast<std::uint64_t>(original_.status().st_size)) {
    throw Refusal::changed();
  }
  return changes_.finish();
}

std::string_view Editor::read(std::uint64_t most) {
  if (unread_.empty() && block_) {
    block_ = source_.next();
    if (block_) unread_ = block_->text;
  }
  const std::string_view text = unread_.substr(0, most);
  unread_.remove_prefix(text.size());
  text_offset_ += text.size();
  return text;
}

void Editor::pass(std::string_view old_text, std::string_view new_text) {
  if (!encoders_) return pass_bytes(old_text, new_text);
  encoders_->of_old.append(encoders_->old_bytes, old_text);
  encoders_->of_new.append(encoders_->new_bytes, new_text);
  pass_encoded();
}

void Editor::pass_encoded() {
  pass_bytes(encoders_->old_bytes, encoders_->new_bytes);
  encoders_->old_bytes.clear();
  encoders_->new_bytes.clear();
}

void Editor::pass_bytes(std::string_view old_bytes, std::string_view new_bytes) {
  file_offset_ += old_bytes.size();
  if (old_bytes != new_bytes) {
    changes_.replace(old_bytes, new_bytes);
  } else if (!old_bytes.empty()) {
    changes_.keep(old_bytes);
  }
}

}  // namespace bsgrep::rewrite
