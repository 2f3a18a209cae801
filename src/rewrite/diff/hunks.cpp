#include "rewrite/diff/hunks.hpp"

#include <algorithm>

#include "rewrite/diff/lines.hpp"
#include "simd/bytes.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::rewrite {
namespace {

// The colours of git diff.
constexpr std::string_view bold = "\33[1m";
constexpr std::string_view red = "\33[31m";
constexpr std::string_view green = "\33[32m";
constexpr std::string_view cyan = "\33[36m";
constexpr std::string_view plain = "\33[m";

constexpr std::size_t most_added_bytes = std::size_t{64} << 10;

/// For patch and git, a tab must end a name with a space, and an odder one is a string of C.
std::string spelling_of(const std::string& name) {
  const bool has_controls = unicode::escape_controls(name, unicode::Encoding::utf8) != name;
  if (!has_controls && name.find_first_of("\"\\\t") == std::string::npos && name.back() != ' ') {
    return name.find(' ') == std::string::npos ? name : name + '\t';
  }
  std::string text = "\"";
  for (const char each : name) {
    const auto byte = static_cast<unsigned char>(each);
    if (each == '"' || each == '\\') text += '\\';
    if (byte >= ' ' && byte <= '~') {
      text += each;
    } else {
      text += '\\';
      for (const int shift : {6, 3, 0}) text += static_cast<char>('0' + (byte >> shift) % 8);
    }
  }
  return text + '"';
}

/// An empty range goes by the line before it.
std::string range(std::uint64_t begin, std::uint64_t end) {
  if (end == begin + 1) return std::to_string(end);
  return std::to_string(end == begin ? begin : begin + 1) + ',' + std::to_string(end - begin);
}

}  // namespace

void Hunks::keep(std::string_view lines) {
  while (hunk_begin_ && !lines.empty()) {
    gap_.emplace_back(take_first_line(lines));
    // The context of the next change could no longer meet that of the last.
    if ((gap_.size() - 1) / 2 >= style_.context) close_hunk();
  }
  if (!hunk_begin_) skip(lines);
}

void Hunks::replace(std::string_view old_lines, std::string_view new_lines) {
  if (!hunk_begin_) hunk_begin_ = gap_begin_;
  if (!gap_.empty() || added_.size() > most_added_bytes) show_added();
  show_gap(gap_.size());
  gap_begin_.old_lines += show('-', red, old_lines);
  added_ += new_lines;
}

bool Hunks::finish() {
  if (hunk_begin_) close_hunk();
  return has_printed_;
}

/// Between hunks, only the lines that could come before the next change are kept.
void Hunks::skip(std::string_view lines) {
  std::string_view early = lines;
  for (std::uint64_t kept = 0; kept < style_.context && !early.empty(); ++kept) {
    early.remove_suffix(last_line(early).size());
  }
  std::uint64_t skipped = simd::count(early, '\n');
  for (lines.remove_prefix(early.size()); !lines.empty();) {
    gap_.emplace_back(take_first_line(lines));
  }
  for (; gap_.size() > style_.context; ++skipped) gap_.pop_front();
  gap_begin_.old_lines += skipped;
  gap_begin_.new_lines += skipped;
}

void Hunks::show_gap(std::uint64_t count) {
  for (; count > 0 && !gap_.empty(); --count) {
    show(' ', {}, gap_.front());
    gap_.pop_front();
    ++gap_begin_.old_lines;
    ++gap_begin_.new_lines;
  }
}

void Hunks::show_added() {
  gap_begin_.new_lines += show('+', green, added_);
  added_.clear();
}

std::uint64_t Hunks::show(char sign, std::string_view colour, std::string_view lines) {
  const bool coloured = style_.coloured && !colour.empty();
  std::uint64_t count = 0;
  for (; !lines.empty(); ++count) {
    const std::string_view line = take_first_line(lines);
    const bool is_ended = line.back() == '\n';
    if (coloured) body_.append(colour);
    body_.append({&sign, 1});
    body_.append(line.substr(0, line.size() - (is_ended ? 1 : 0)));
    if (coloured) body_.append(plain);
    body_.append(is_ended ? "\n" : "\n\\ No newline at end of file\n");
  }
  return count;
}

void Hunks::close_hunk() {
  show_added();
  show_gap(style_.context);
  if (!has_printed_) {
    print_heading(bold, "--- " + spelling_of("a/" + path_));
    print_heading(bold, "+++ " + spelling_of("b/" + path_));
    has_printed_ = true;
  }
  print_heading(cyan, "@@ -" + range(hunk_begin_->old_lines, gap_begin_.old_lines) + " +" +
                          range(hunk_begin_->new_lines, gap_begin_.new_lines) + " @@");
  body_.drain(out_);
  hunk_begin_.reset();
}

void Hunks::print_heading(std::string_view colour, const std::string& text) {
  if (style_.coloured) out_.write(colour);
  out_.write(text);
  if (style_.coloured) out_.write(plain);
  out_.write('\n');
}

}  // namespace bsgrep::rewrite
