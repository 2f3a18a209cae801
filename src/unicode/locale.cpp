#include "unicode/locale.hpp"

#include <langinfo.h>
#include <regex.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <cwchar>
#include <cwctype>
#include <limits>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "unicode/collation.hpp"
#include "unicode/dialects/pcre2.hpp"
#include "unicode/dialects/ripgrep.hpp"
#include "unicode/normalisation.hpp"

namespace bsgrep::unicode {
namespace {

constexpr Char byte_values = 256;
constexpr Char no_code_point = WEOF;

struct FreeLocale {
  void operator()(locale_t handle) const { freelocale(handle); }
};
using LocaleHandle = std::unique_ptr<std::remove_pointer_t<locale_t>, FreeLocale>;

template <class Predicate>
CharSet select(const CharSet& set, Predicate is_wanted) {
  std::vector<CharRange> wanted;
  for (const CharRange range : set.ranges()) {
    for (Char c = range.first; c <= range.last; ++c) {
      if (is_wanted(c)) wanted.push_back({c, c});
    }
  }
  return CharSet(std::move(wanted));
}

/// The built-in locales load their counterpart only when the C library has work to do.
locale_t built_in_handle(Encoding encoding) {
  static const LocaleHandle c(newlocale(LC_CTYPE_MASK, "C", nullptr));
  if (encoding == Encoding::single_byte) return c.get();
  static const LocaleHandle utf8(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr));
  if (!utf8) throw std::runtime_error("the C library has no C.UTF-8 locale");
  return utf8.get();
}

bool is_plain_utf8(const char* category) {
  for (const char* variable : {"LC_ALL", category, "LANG"}) {
    const char* const value = std::getenv(variable);
    const std::string_view name = value == nullptr ? "" : value;
    if (!name.empty()) return name == "C.UTF-8" || name == "C.utf8";
  }
  return false;
}

}  // namespace

/// The first 256 characters have tables of their own. They are all there is in a single-byte
/// locale, and hold the one letter, i, on whose case UTF-8 locales disagree.
struct Locale::Data {
  explicit Data(Encoding chosen) : encoding(chosen) {
    for (Char c = 0; c < byte_values; ++c) {
      const bool known = c < 0x80 || encoding == Encoding::utf8;
      code_points[c] = known ? c : no_code_point;
      capitals[c] = known ? to_upper(c) : c;
      words[c] = known && (c == '_' || is_alphanumeric(c));
    }
  }

  void adopt_current_bytes() {
    for (int byte = 0; byte < static_cast<int>(byte_values); ++byte) {
      code_points[byte] = std::btowc(byte);
      capitals[byte] = std::toupper(byte);
      words[byte] = byte == '_' || std::isalnum(byte) != 0;
      if (code_points[byte] == no_code_point) unassigned += static_cast<char>(byte);
    }
    const bool is_ascii = unassigned.size() == byte_values / 2;
    if (is_ascii) unassigned.clear();
  }

  [[nodiscard]] Char code_point(Char c) const { return c < byte_values ? code_points[c] : c; }

  Encoding encoding;
  std::array<Char, byte_values> code_points{};
  std::array<Char, byte_values> capitals{};
  std::array<bool, byte_values> words{};
  std::string unassigned;
  LocaleHandle handle;
  std::optional<Collation> collation;
};

Locale::Locale(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Locale Locale::c() {
  static const Locale locale(std::make_shared<Data>(Encoding::single_byte));
  return locale;
}

Locale Locale::utf8() {
  static const Locale locale(std::make_shared<Data>(Encoding::utf8));
  return locale;
}

Locale Locale::from_environment() {
  // Loading it would take a twentieth of a small search, and tell us nothing.
  if (is_plain_utf8("LC_CTYPE") && is_plain_utf8("LC_COLLATE")) return utf8();
  // Each category costs start-up time, and no other has a say in matching.
  if (std::setlocale(LC_CTYPE, "") == nullptr || std::setlocale(LC_COLLATE, "") == nullptr) {
    std::setlocale(LC_ALL, "C");
  }
  const std::string codeset = nl_langinfo(CODESET);
  const bool is_utf8 = codeset == "UTF-8";
  if (!is_utf8 && MB_CUR_MAX > 1) {
    throw std::runtime_error("the locale's encoding, " + codeset +
                             ", is not supported; use a UTF-8 or single-byte locale");
  }
  auto data = std::make_shared<Data>(is_utf8 ? Encoding::utf8 : Encoding::single_byte);
  if (is_utf8) {
    data->capitals['i'] = std::towupper(L'i');
  } else {
    data->adopt_current_bytes();
  }
  data->handle.reset(duplocale(LC_GLOBAL_LOCALE));
  if (!data->handle) throw std::bad_alloc();
  data->collation = Collation::current();
  return Locale(std::move(data));
}

Locale Locale::with_words(WordRule rule) const {
  Locale changed = *this;
  if (encoding() == Encoding::utf8) changed.words_ = rule;
  return changed;
}

Locale Locale::with_cases(CaseRule rule) const {
  Locale changed = *this;
  if (encoding() == Encoding::utf8) changed.cases_ = rule;
  return changed;
}

Encoding Locale::encoding() const { return data_->encoding; }

CharSet Locale::characters() const {
  if (encoding() == Encoding::single_byte) return {0, byte_values - 1};
  return CharSet(0, 0xD7FF) | CharSet(0xE000, last_code_point);
}

CharSet Locale::universe() const {
  if (encoding() == Encoding::single_byte) return characters();
  return characters() | CharSet(stray_byte(0x80), stray_byte(0xFF));
}

bool Locale::is_valid(std::string_view text) const {
  if (encoding() == Encoding::single_byte) {
    const auto occurs = [text](char byte) { return text.find(byte) != std::string_view::npos; };
    return std::none_of(data_->unassigned.begin(), data_->unassigned.end(), occurs);
  }
  while (!text.empty()) {
    const Decoded next = decode_first(text);
    if (is_stray_byte(next.value)) return false;
    text.remove_prefix(next.length);
  }
  return true;
}

CharSet Locale::from_unicode(const CharSet& code_points) const {
  if (encoding() == Encoding::utf8) return code_points & characters();
  return select(characters(), [&](Char c) { return code_points.contains(data_->code_point(c)); });
}

CharSet Locale::members(CharClass named) const {
  const std::span<const CharRange> ranges = code_points_of(named);
  if (encoding() == Encoding::utf8) return CharSet::of(ranges);
  return select(characters(), [&](Char c) { return contains(ranges, data_->code_point(c)); });
}

bool Locale::is_in(CharClass named, Char c) const {
  return contains(code_points_of(named), data_->code_point(c));
}

CharSet Locale::word_characters() const {
  switch (words_) {
    case WordRule::locale: break;
    case WordRule::with_marks:
      return members(CharClass::alnum) | CharSet('_') | CharSet::of(word_marks());
    case WordRule::ascii: return select({0, 0x7F}, [this](Char c) { return data_->words[c]; });
    case WordRule::unicode: return CharSet::of(ripgrep::word_characters());
    case WordRule::ucp: return pcre2::word_characters();
  }
  return members(CharClass::alnum) | CharSet('_');
}

bool Locale::is_word(Char c) const {
  if (c < 0x80) return data_->words[c];
  switch (words_) {
    case WordRule::locale: break;
    case WordRule::with_marks: return is_alphanumeric(c) || contains(word_marks(), c);
    case WordRule::ascii: return false;
    case WordRule::unicode: return ripgrep::is_word(c);
    case WordRule::ucp: return pcre2::word_characters().contains(c);
  }
  return c < byte_values ? data_->words[c] : is_alphanumeric(c);
}

bool Locale::is_capital(Char c) const { return is_upper(data_->code_point(c)); }

Char Locale::fold(Char c) const {
  if (cases_ == CaseRule::ripgrep) return ripgrep::fold(c);
  if (cases_ == CaseRule::pcre2) return pcre2::fold(c);
  return c < byte_values ? data_->capitals[c] : to_upper(c);
}

CharSet Locale::with_case_variants(const CharSet& set) const {
  if (cases_ == CaseRule::ripgrep) return ripgrep::with_case_variants(set);
  if (cases_ == CaseRule::pcre2) return pcre2::with_case_variants(set);
  if (encoding() == Encoding::single_byte) {
    std::array<bool, byte_values> is_wanted{};
    for (Char c = 0; c < byte_values; ++c) is_wanted[fold(c)] |= set.contains(c);
    return select(characters(), [&](Char c) { return is_wanted[fold(c)]; });
  }
  const CharSet small_i('i');
  CharSet capitals = set | capitals_of(set - small_i);
  if (set.contains('i')) capitals |= CharSet(fold('i'));
  const CharSet variants = capitals | (smalls_of(capitals) - small_i);
  return capitals.contains(fold('i')) ? variants | small_i : variants;
}

bool Locale::collates() const { return data_->collation.has_value(); }

std::optional<std::uint32_t> Locale::rank(Char c) const {
  return data_->collation ? data_->collation->rank(data_->code_point(c)) : c;
}

CharSet Locale::ranked(std::uint32_t first, std::uint32_t last) const {
  if (!data_->collation) return CharSet(first, last) & characters();
  return from_unicode(data_->collation->ranked(first, last));
}

CharSet Locale::equivalents(Char c) const {
  if (!collates()) return CharSet(c);
  // Rare enough to put each character of the collation to the C library.
  const Scope scope(*this);
  std::string text = "^[[=";
  append_encoded(text, c, encoding());
  regex_t regex;
  if (regcomp(&regex, (text + "=]]").c_str(), REG_NOSUB) != 0) return CharSet(c);
  const std::unique_ptr<regex_t, void (*)(regex_t*)> owner(&regex, regfree);
  return CharSet(c) | select(ranked(0, std::numeric_limits<std::uint32_t>::max()), [&](Char other) {
           text.clear();
           append_encoded(text, other, encoding());
           return regexec(&regex, text.c_str(), 0, nullptr, 0) == 0;
         });
}

Locale::Scope::Scope(const Locale& locale)
    : previous_(uselocale(locale.data_->handle ? locale.data_->handle.get()
                                               : built_in_handle(locale.encoding()))) {}

Locale::Scope::~Scope() { uselocale(previous_); }

}  // namespace bsgrep::unicode
