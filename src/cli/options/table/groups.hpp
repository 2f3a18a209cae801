#pragma once

#include "cli/options/option.hpp"

// The option table, in groups, and the short words that its rows are written in. A row reads:
//
//   name, {letter as grep, as bsgrep, as rg}, use, value, summary, effect, negation
//
// A name has two rows where grep and ripgrep mean different things by it. As grep there is no -M,
// -S or -t, since scripts try those letters to learn which grep they have.
namespace bsgrep::cli::table {

extern const OptionGroup pattern_group;
extern const OptionGroup matching_group;
extern const OptionGroup report_group;
extern const OptionGroup layout_group;
extern const OptionGroup context_group;
extern const OptionGroup file_group;
extern const OptionGroup ignore_group;
extern const OptionGroup content_group;
extern const OptionGroup program_group;

using Arg = const Given&;

inline constexpr char no = Letters::absent;
inline constexpr char yes = Letters::long_only;
inline constexpr Use common = Use::common;
inline constexpr Use rare = Use::rare;

inline constexpr Value flag{};
inline constexpr Value num_value{Takes::text, "NUM"};
inline constexpr Value size_value{Takes::text, "SIZE"};
inline constexpr Value text_value{Takes::text, "TEXT"};
inline constexpr Value glob_value{Takes::text, "GLOB"};
inline constexpr Value file_value{Takes::file, "FILE"};
inline constexpr Value command_value{Takes::file, "COMMAND"};

}  // namespace bsgrep::cli::table
