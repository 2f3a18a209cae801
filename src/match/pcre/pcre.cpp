#include "match/pcre/pcre.hpp"

#include <array>
#include <new>
#include <utility>

namespace bsgrep::match::pcre {
namespace {

/// The first is what the JIT takes from the machine's stack when it is given none.
constexpr std::size_t first_stack_size = std::size_t{32} << 10;
constexpr std::size_t largest_stack_size = std::size_t{512} << 20;
constexpr std::uint32_t largest_heap_kib = 512 << 10;

template <class Object>
Object* allocated(Object* object) {
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

template <class Value>
Value info(const pcre2_code* code, std::uint32_t what) {
  Value value{};
  pcre2_pattern_info(code, what, &value);
  return value;
}

PCRE2_SPTR units_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

std::string library_message(int error) {
  std::array<char, 256> text{};
  pcre2_get_error_message(error, reinterpret_cast<PCRE2_UCHAR*>(text.data()), text.size());
  return text.data();
}

std::string match_message(int error) {
  switch (error) {
    case PCRE2_ERROR_NOMEMORY: return "memory exhausted";
    case PCRE2_ERROR_JIT_STACKLIMIT: return "exhausted PCRE JIT stack";
    case PCRE2_ERROR_MATCHLIMIT: return "exceeded PCRE's backtracking limit";
    case PCRE2_ERROR_DEPTHLIMIT: return "exceeded PCRE's nested backtracking limit";
    case PCRE2_ERROR_HEAPLIMIT: return "exceeded PCRE's heap limit";
    case PCRE2_ERROR_RECURSELOOP: return "PCRE detected recurse loop";
    default: return "internal PCRE error: " + library_message(error);
  }
}

}  // namespace

Code::Code(std::string_view pattern, Flags flags, const unicode::Locale& locale) {
  const Owned<pcre2_compile_context, pcre2_compile_context_free> context(
      allocated(pcre2_compile_context_create(nullptr)));
  pcre2_set_newline(context.get(), flags.newline);
  pcre2_set_compile_extra_options(context.get(), flags.extra_options);
  if (locale.encoding() == unicode::Encoding::utf8) {
    flags.options |= PCRE2_UTF;
    if ((flags.options & PCRE2_MATCH_INVALID_UTF) == 0) match_options_ = PCRE2_NO_UTF_CHECK;
  }
  // The tables count even in UTF-8: in Turkish, I is not the capital of i.
  const unicode::Locale::Scope scope(locale);
  tables_.reset(allocated(pcre2_maketables(nullptr)));
  pcre2_set_character_tables(context.get(), tables_.get());
  int error = 0;
  PCRE2_SIZE offset = 0;
  code_.reset(pcre2_compile(units_of(pattern), pattern.size(), flags.options, &error, &offset,
                            context.get()));
  if (!code_) throw BadPattern(library_message(error), offset);
}

void Code::compile_to_machine_code() { pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE); }

std::size_t Code::group_count() const {
  return info<std::uint32_t>(get(), PCRE2_INFO_CAPTURECOUNT);
}

std::vector<syntax::GroupName> Code::names() const {
  std::vector<syntax::GroupName> names;
  // An entry is a number in two bytes, the high one first, and a name that ends in NUL.
  auto entry = info<PCRE2_SPTR>(get(), PCRE2_INFO_NAMETABLE);
  while (names.size() < info<std::uint32_t>(get(), PCRE2_INFO_NAMECOUNT)) {
    names.push_back(
        {reinterpret_cast<const char*>(entry + 2), static_cast<GroupId>(entry[0] << 8 | entry[1])});
    entry += info<std::uint32_t>(get(), PCRE2_INFO_NAMEENTRYSIZE);
  }
  return names;
}

Runner::Runner(std::size_t group_count)
    : data_(
          allocated(pcre2_match_data_create(static_cast<std::uint32_t>(group_count + 1), nullptr))),
      context_(allocated(pcre2_match_context_create(nullptr))),
      stack_size_(first_stack_size),
      groups_(group_count + 1) {
  pcre2_set_heap_limit(context_.get(), largest_heap_kib);
}

std::optional<Span> Runner::find(const Code& code, std::string_view subject, std::size_t from) {
  int result = 0;
  do {
    result = pcre2_match(code.get(), units_of(subject), subject.size(), from, code.match_options(),
                         data_.get(), context_.get());
  } while (result == PCRE2_ERROR_JIT_STACKLIMIT && grow_stack());
  if (result == PCRE2_ERROR_NOMATCH) return std::nullopt;
  if (result < 0) throw std::runtime_error(match_message(result));
  groups_.resize(static_cast<std::size_t>(result));
  const PCRE2_SIZE* const ends = pcre2_get_ovector_pointer(data_.get());
  return Span{ends[0], ends[1]};
}

Groups Runner::groups(std::size_t origin) {
  const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(data_.get());
  for (std::optional<Span>& group : groups_) {
    group = ends[0] == PCRE2_UNSET ? std::nullopt
                                   : std::optional(Span{origin + ends[0], origin + ends[1]});
    ends += 2;
  }
  return groups_;
}

bool Runner::grow_stack() {
  if (stack_size_ >= largest_stack_size) return false;
  decltype(stack_) larger(pcre2_jit_stack_create(first_stack_size, stack_size_ * 4, nullptr));
  if (!larger) return false;
  pcre2_jit_stack_assign(context_.get(), nullptr, larger.get());
  stack_ = std::move(larger);
  stack_size_ *= 4;
  return true;
}

}  // namespace bsgrep::match::pcre
