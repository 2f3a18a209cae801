#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "syntax/diagnostic.hpp"

// All that can be wrong with a pattern, in our words and in GNU grep's.
namespace bsgrep::syntax {

struct Fault {
  std::string_view message;
  std::string_view cure;
  /// Empty where GNU grep knows no such fault, and ours must serve.
  std::string_view gnu_message;
  bool gnu_names_line = true;
  bool suggests_perl = false;

  [[nodiscard]] Diagnostic at(std::size_t offset, std::size_t length) const {
    return {offset,
            length,
            std::string(message),
            std::string(cure),
            std::string(gnu_message.empty() ? message : gnu_message),
            gnu_names_line,
            suggests_perl};
  }
};

namespace faults {

constexpr Fault unmatched_open{"unmatched ( in the pattern",
                               R"(write \( for the character itself, or use -F)",
                               R"(Unmatched ( or \()"};
constexpr Fault unmatched_basic_open{R"(unmatched \( in the pattern)",
                                     "in basic syntax, write ( for the character itself",
                                     unmatched_open.gnu_message};
constexpr Fault unmatched_basic_close{R"(unmatched \) in the pattern)",
                                      "in basic syntax, write ) for the character itself",
                                      R"(Unmatched ) or \))"};
constexpr Fault nothing_to_repeat{"nothing to repeat at the end of this group",
                                  R"(put \ before the operator for the character itself)",
                                  unmatched_open.gnu_message};
constexpr Fault trailing_backslash{R"(the pattern ends in \)",
                                   R"(write \\ for the character itself, or use -F)",
                                   "Trailing backslash"};

constexpr Fault unmatched_interval{R"(unmatched \{ in the pattern)",
                                   "in basic syntax, write { for the character itself",
                                   R"(Unmatched \{)"};
constexpr Fault bad_interval{
    "invalid repeat count",
    "the forms are {n}, {n,}, {,m} and {n,m}; write [{] for the brace itself",
    R"(Invalid content of \{\})"};
constexpr Fault reversed_interval{"the repeat counts are in the wrong order",
                                  "put the smaller count first", bad_interval.gnu_message};

constexpr Fault unmatched_bracket{"unmatched [ in the pattern",
                                  R"(write \[ for the character itself, or use -F)",
                                  "Unmatched [, [^, [:, [., or [="};
constexpr Fault final_bracket{unmatched_bracket.message, unmatched_bracket.cure,
                              "Invalid regular expression"};
constexpr Fault reversed_range{"the ends of this range are in the wrong order",
                               "swap them, or put - last in the brackets for the character itself",
                               "Invalid range end"};
constexpr Fault bad_range{"a range needs a single character at each end",
                          "put - last in the brackets for the character itself",
                          reversed_range.gnu_message};
constexpr Fault unknown_class{
    "unknown character class",
    "use alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper or xdigit",
    "Invalid character class name"};
constexpr Fault unknown_collating_element{"not a single character", "write the character itself",
                                          "Invalid collation character"};
constexpr Fault unranked_range_end{"the locale gives an end of this range no place in its order",
                                   "list the characters, or set LC_COLLATE=C",
                                   unknown_collating_element.gnu_message};
constexpr Fault class_outside_brackets{
    "a named class must stand inside brackets", "write [[:space:]], not [:space:]",
    "character class syntax is [[:space:]], not [:space:]", false};

constexpr Fault bad_back_reference{"back-reference to no finished group",
                                   "the group must close earlier in the same alternative",
                                   "Invalid back reference"};
constexpr Fault irregular_back_reference{"an automaton cannot hold a back-reference",
                                         "write the group out again"};
constexpr Fault irregular_set_operator{"& and ~ cannot be used together with a back-reference"};
constexpr Fault nothing_to_complement{"nothing follows ~", R"(write \~ for the character itself)"};

constexpr Fault bad_hex_escape{R"(invalid \x escape)", R"(write \xHH or \x{HHHH})"};
constexpr Fault no_such_character{"the locale has no character with this code",
                                  R"(codes end at \x{10FFFF} in UTF-8, and else at \xFF)"};
constexpr Fault unknown_property{
    "unknown Unicode property",
    R"(name a general category or a script, as in \p{Lu} or \p{Greek})"};
constexpr Fault look_around{
    .message = "look-around needs -P", .cure = "add -P for Perl syntax", .suggests_perl = true};
constexpr Fault lazy_repeat{.message = "a lazy repeat needs -P",
                            .cure = "add -P for Perl syntax, or drop the ? for the longest match",
                            .suggests_perl = true};
constexpr Fault perl_group{
    .message = "this kind of group needs -P", .cure = look_around.cure, .suggests_perl = true};

constexpr Fault newline_in_line{"no line holds a newline",
                                "write $ for the end of a line, or use --multiline"};
constexpr Fault byte_order_mark{"a byte-order mark that starts a file is not searched",
                                "add -U to search raw bytes"};

constexpr std::string_view gnu_too_big = "Regular expression too big";
constexpr Fault count_too_large{"repeat count over the limit of 32767", "", gnu_too_big};
constexpr Fault too_deep{"pattern nested deeper than the limit of 1000 levels", "",
                         "stack overflow", false};
constexpr Fault expression_too_long{"pattern longer than the limit of 4 MiB",
                                    "split it into several patterns"};
constexpr Fault expressions_too_long{"regular expressions longer in all than the limit of 32 MiB",
                                     "plain strings do not count; use -F if these are"};
constexpr Fault sets_too_large{"character sets larger in all than the limit of 8 million ranges"};
constexpr Fault list_too_long{"patterns longer in all than the limit of 1 GiB"};

}  // namespace faults
}  // namespace bsgrep::syntax
