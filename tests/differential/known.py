"""The ways in which we differ from GNU grep on purpose (docs/compatibility.md).

Every command is run. A rule is asked only about one whose outcomes differ. It checks that they
differ in no other way than those here, or that the referee finds our lines and matches right.
"""

import dataclasses
import functools
import re
import signal
from collections.abc import Callable, Iterator
from typing import Any, Optional

from commands import Command
from referee import Referee
from runner import Outcome, Runner

TOKEN = re.compile(r"\[\^?\]?(?:\[([:.=]).*?\1\]|[^]])*\]|\\.|.", re.DOTALL)
STRAY = re.compile("[\udc80-\udcff]")
VALID_BEYOND_ASCII = "[^\0-\x7f\udc80-\udcff]|(\udcc3|\udce2\udc82)\udc80"
OPERATORS = set("(){}|+?")
WORD_ASSERTIONS = {r"\b", r"\B", r"\<", r"\>"}
ASSERTIONS = WORD_ASSERTIONS | {"^", "$", r"\`", r"\'"}
REPEATS = set("*+?{")
SHOWING = {"-o", "--only", "--color=always"}
MATCHING = {"-i", "-y", "--no-ignore-case", "-w", "-x", "-z"}
CONTEXT = {"-A1", "-C1", "-2", "--after=2"}
SEPARATOR = re.compile(rb"(\x1b\[36m\x1b\[K)?(--|##)(\x1b\[m\x1b\[K)?\n")


class Difference:
    """What the rules below ask about a command and its two outcomes."""

    def __init__(self, command: Command, gnu: Outcome, ours: Outcome, runner: Runner) -> None:
        self.command = command
        self.gnu = gnu
        self.ours = ours
        self.runner = runner
        self.syntax = command.syntax
        self.options = set(command.options)
        self.is_utf8 = command.locale.endswith("UTF-8")
        self.shows_matches = bool(self.options & SHOWING)
        self.patterns = [self.tokenise(pattern) for pattern in command.patterns]
        self.tokens = {token for pattern in self.patterns for token in pattern}
        self.has_back_reference = any(re.fullmatch(r"\\[1-9]", token) for token in self.tokens)
        self.spells_stray_bytes = self.is_utf8 and any(map(STRAY.search, command.patterns))
        # Whether GNU grep may leave the answer to the C library's regex rather than to its DFA.
        self.asks_regex = self.shows_matches or self.spells_stray_bytes or any(
            re.fullmatch(r"\\[1-9]|\[.*\[[.=].*" if command.locale == "C" else r"\\.|\[.+", token)
            for token in self.tokens) or (command.locale != "C" and "-w" in self.options)
        self.text = "".join(command.texts.values())
        self.has_stray_bytes = self.is_utf8 and bool(STRAY.search(self.text))
        unassigned = command.locale.endswith("8859-7") and "\udcff" in self.text
        self.may_withhold = self.has_stray_bytes or self.spells_stray_bytes or unassigned

    def tokenise(self, pattern: str) -> list[str]:
        """Operators come out as extended syntax spells them."""
        if self.syntax == "F":
            return [c if c.isalnum() else "\\" + c + "." for c in pattern]
        tokens = [match[0] for match in TOKEN.finditer(pattern)]
        if self.syntax != "G":
            return tokens
        swapped = {c: "\\" + c for c in OPERATORS} | {"\\" + c: c for c in OPERATORS}
        return [swapped.get(token, token) for token in tokens]

    def has_pair(self, firsts: set[str], seconds: set[str]) -> bool:
        """Whether two such tokens are neighbours. A pattern lies between unseen bars."""
        pairs = (pair for each in self.patterns for pair in zip(["|", *each], [*each, "|"]))
        return any(first in firsts and second in seconds for first, second in pairs)

    def vanishes(self, **changes: Any) -> bool:
        """Whether nothing is left but another known difference, with these fields changed."""
        command = dataclasses.replace(self.command, **changes)
        if command == self.command:
            return False
        gnu, ours = self.runner.outcomes(command)
        return gnu == ours or bool(known_reason(Difference(command, gnu, ours, self.runner)))

    def vanishes_without(self, options: set[str]) -> bool:
        kept = [option for option in self.command.options if option not in options]
        return self.vanishes(options=kept)

    def vanishes_with_text(self, old: str, new: str) -> bool:
        texts = {name: re.sub(old, new, text) for name, text in self.command.texts.items()}
        return self.vanishes(texts=texts)

    def with_plain_output(self, *options: str) -> Command:
        kept = [option for option in self.command.options if option in MATCHING]
        return dataclasses.replace(self.command, options=[*kept, *options])

    @functools.cached_property
    def referee_agrees(self) -> bool:
        """Whether GNU grep's lines or matches are wrong, and ours are right."""
        if self.spells_stray_bytes and self.vanishes_with_text(VALID_BEYOND_ASCII, "z"):
            return True
        right = Referee(self.with_plain_output(), self.patterns, self.runner).outputs()
        runs = [self.runner.outcomes(self.with_plain_output(each)) for each in ("-ahn", "-ahno")]
        gnu, ours = (tuple(outcome.output for outcome in outcomes) for outcomes in zip(*runs))
        return (gnu != right or self.gnu.status < 0) and ours == right


def closes_no_group(tokens: list[str]) -> bool:
    return any(tokens[:end + 1].count(")") > tokens[:end].count("(") for end in range(len(tokens)))


def repeated_groups(tokens: list[str]) -> Iterator[list[str]]:
    openings = []
    for place, (token, following) in enumerate(zip(tokens, tokens[1:])):
        if token == "(":
            openings.append(place)
        elif token == ")" and openings:
            inside = tokens[openings.pop():place]
            if following in REPEATS:
                yield inside


def assertion_is_lost_in_a_repeat(it: Difference) -> bool:
    groups = (group for tokens in it.patterns for group in repeated_groups(tokens))
    applies = it.syntax in "EG" and any(ASSERTIONS & set(group) for group in groups)
    return applies and it.asks_regex and it.referee_agrees


def back_reference_to_a_repeat_goes_wrong(it: Difference) -> bool:
    has_repeat = bool(it.tokens & (REPEATS | {"|"}))
    return it.syntax in "EG" and it.has_back_reference and has_repeat and it.referee_agrees


def anchor_holds_at_an_inner_newline(it: Difference) -> bool:
    is_anchored = it.syntax in "EG" and bool(it.tokens & {"^", "$"})
    return is_anchored and it.asks_regex and "-z" in it.options and it.vanishes_with_text("\n", " ")


def end_before_a_whole_line_is_ignored(it: Difference) -> bool:
    if it.syntax not in "EG" or not it.has_pair({"^", r"\`"}, {"$", r"\'"}):
        return False
    patterns = [re.sub(r"(\^|\\`)(\$|\\')+", r"\1", each) for each in it.command.patterns]
    return it.runner.outcomes(dataclasses.replace(it.command, patterns=patterns))[1] == it.gnu


def endless_back_references_are_refused(it: Difference) -> bool:
    return it.has_back_reference and it.ours.errors.endswith(b"grep: stack overflow\n")


def warnings_precede_an_error(it: Difference) -> bool:
    errors = re.sub(rb"grep: warning: .*\n", b"", it.gnu.errors)
    return it.gnu.status == 2 and it.gnu._replace(errors=errors) == it.ours


def stray_bytes_as_letters(it: Difference) -> bool:
    asks = it.is_utf8 and it.syntax != "P" and bool(it.tokens & WORD_ASSERTIONS)
    return asks and it.vanishes_with_text("[\udcc0-\udcff]", "\udc80")


def first_matches(it: Difference) -> list[dict[bytes, bytes]]:
    """For each program, the first match that it shows in each line."""
    outcomes = it.runner.outcomes(it.with_plain_output("-aonH"))
    end = b"\0" if "-z" in it.options else b"\n"
    records = re.compile(rb"([^:]+:\d+):(.*?)" + end, re.DOTALL)
    return [dict(reversed(records.findall(outcome.output))) for outcome in outcomes]


def later_word_loses_its_surroundings(it: Difference) -> bool:
    if "-w" not in it.options or it.syntax == "P" or not it.vanishes_without(SHOWING):
        return False
    gnu, ours = first_matches(it)
    return gnu == ours


def shorter_word_loses_its_surroundings(it: Difference) -> bool:
    looks_ahead = it.syntax in "EG" and bool(it.tokens & (WORD_ASSERTIONS | {r"\'"}))
    return looks_ahead and bool(it.tokens & (REPEATS | {"|"})) and it.vanishes_without({"-w"})


def empty_word_is_mishandled(it: Difference) -> bool:
    """It is not tried after a longer match, and makes a later match of the first that is shown."""
    if "-w" not in it.options or it.syntax == "P" or not it.asks_regex:
        return False
    empty_line = {name: "\n" for name in it.command.texts}
    probe = dataclasses.replace(it.command, options=["-q"], texts=empty_line)
    may_be_empty = it.runner.outcomes(probe)[1].status == 0
    return may_be_empty and it.vanishes_without({"-w"})


def line_and_word_match_the_newline(it: Difference) -> bool:
    return "-x" in it.options and it.shows_matches and it.vanishes_without({"-w"})


def parenthesis_closes_the_wrapper(it: Difference) -> bool:
    is_wrapped = it.syntax == "E" and bool(it.options & {"-w", "-x"})
    return is_wrapped and any(map(closes_no_group, it.patterns)) and it.referee_agrees


def repeat_without_operand(it: Difference) -> bool:
    if it.syntax == "G":
        dangles = it.has_pair(ASSERTIONS - {"^", "$"}, REPEATS)
    else:
        dangles = it.has_pair(ASSERTIONS, REPEATS) or it.has_pair(set("(|*+?"), {"{"})
    return it.syntax in "EG" and it.asks_regex and dangles and it.referee_agrees


def count_after_an_assertion_is_refused_in_other_words(it: Difference) -> bool:
    both_refuse = it.gnu.status == it.ours.status == 2 and not it.gnu.output + it.ours.output
    return both_refuse and it.has_pair(ASSERTIONS, {"{"})


def gnu_grep_never_ends(it: Difference) -> bool:
    return it.gnu.status == -signal.SIGKILL and it.syntax in "EG" and it.referee_agrees


def escaped_letter_is_not_folded(it: Difference) -> bool:
    is_stray = re.compile(r"\\(?![bsw])[a-z]").fullmatch
    has_stray = it.syntax in "EG" and any(map(is_stray, it.tokens))
    return has_stray and it.vanishes_without({"-i", "-y"})


def plain_list_is_not_taken_for_strings(it: Difference) -> bool:
    if it.syntax not in "EG" or len(it.patterns) < 2:
        return False
    if it.is_utf8 and re.search(rb"stray|Trailing", it.gnu.errors):
        return it.vanishes_without({"-i", "-y"})
    distinct = list(dict.fromkeys(it.command.patterns))
    return distinct[-1].endswith("\\") and it.vanishes(patterns=distinct)


def context_follows_a_withheld_line(it: Difference) -> bool:
    binary = [option for option in it.command.options if re.match("-a|-I|--binary", option)]
    is_text = binary[-1:] in (["-a"], ["--binary-files=text"])
    return it.may_withhold and not is_text and it.vanishes_without(CONTEXT)


def context_after_the_limit_ignores_x(it: Difference) -> bool:
    is_limited = any(option.startswith(("-m", "--max-count")) for option in it.options)
    applies = is_limited and "-x" in it.options and bool(it.options & {"-v", "--invert"})
    return applies and it.shows_matches and it.vanishes_without(CONTEXT)


def withheld_line_gets_a_separator(it: Difference) -> bool:
    """With no pattern, -v is no inverted search to GNU grep, so each line may open a group."""
    def without_separators(outcome: Outcome) -> Outcome:
        return outcome._replace(output=SEPARATOR.sub(b"", outcome.output))
    applies = it.may_withhold and not it.patterns
    return applies and without_separators(it.gnu) == without_separators(it.ours)


def longer_capital_hides_a_word_edge(it: Difference) -> bool:
    """The capital of i takes two bytes in Turkish, and the C library loses its place."""
    if it.command.locale != "tr_TR.UTF-8" or it.syntax == "P" or not it.tokens & WORD_ASSERTIONS:
        return False
    folds = bool(it.options & {"-i", "-y"})
    return folds and "i" in it.text and it.vanishes_with_text("[i\udc80-\udcff]", "z")


def digit_range_takes_in_other_digits(it: Difference) -> bool:
    has_range = any(re.match(r"\[.*[0-9]-[0-9]", token) for token in it.tokens)
    applies = has_range and it.syntax in "EG" and it.command.locale[0] != "C"
    # The pieces of malformed text can join to a subscript zero.
    return applies and it.vanishes_with_text("₀|\udce2\udc82\udc80", "€")


def missed_back_reference_is_tried_again(it: Difference) -> bool:
    """Each pattern alone gives the same, and together they part only after a line's first match."""
    if not (it.has_back_reference and it.shows_matches and it.vanishes_without(SHOWING)):
        return False
    gnu, ours = first_matches(it)
    return gnu == ours and all(it.vanishes(patterns=[each]) for each in it.command.patterns)


def stray_byte_is_in_a_character_or_not(it: Difference) -> bool:
    if not it.spells_stray_bytes:
        return False
    is_unsettled = bool(it.options & {"-i", "-y", "-w"} or it.tokens & WORD_ASSERTIONS)
    is_unsettled |= it.has_back_reference
    return is_unsettled and it.vanishes_with_text(VALID_BEYOND_ASCII, "z")


def perl_gives_up_within_a_line(it: Difference) -> bool:
    gives_up = b"backtracking limit" in it.gnu.errors and it.gnu.errors == it.ours.errors
    return gives_up and it.gnu.output.startswith(it.ours.output) and it.vanishes_without(SHOWING)


def perl_negations_match_only_ascii(it: Difference) -> bool:
    negates = bool(it.tokens & {r"\D", r"\S", r"\W"})
    return it.syntax == "P" and it.is_utf8 and negates and it.vanishes_with_text("[^\0-~]", "z")


def perl_skips_leading_stray_bytes(it: Difference) -> bool:
    """In a single-byte locale a pattern could match them, so it shows after a match as well."""
    skipped = "(?<![^\n\0])[\udc80-\udcff]+" if it.is_utf8 else "\udcff"
    return it.syntax == "P" and it.may_withhold and it.vanishes_with_text(skipped, "")


def perl_starts_anew_after_stray_bytes(it: Difference) -> bool:
    is_anchored = it.syntax == "P" and it.may_withhold and bool(it.tokens & {r"\A", r"\G"})
    return is_anchored and it.vanishes_with_text("[\udc80-\udcff]", "z")


RULES: list[Callable[[Difference], bool]] = [
    gnu_grep_never_ends,
    stray_bytes_as_letters,
    later_word_loses_its_surroundings,
    shorter_word_loses_its_surroundings,
    empty_word_is_mishandled,
    assertion_is_lost_in_a_repeat,
    anchor_holds_at_an_inner_newline,
    end_before_a_whole_line_is_ignored,
    endless_back_references_are_refused,
    warnings_precede_an_error,
    line_and_word_match_the_newline,
    parenthesis_closes_the_wrapper,
    repeat_without_operand,
    count_after_an_assertion_is_refused_in_other_words,
    escaped_letter_is_not_folded,
    plain_list_is_not_taken_for_strings,
    context_follows_a_withheld_line,
    context_after_the_limit_ignores_x,
    withheld_line_gets_a_separator,
    longer_capital_hides_a_word_edge,
    digit_range_takes_in_other_digits,
    missed_back_reference_is_tried_again,
    back_reference_to_a_repeat_goes_wrong,
    stray_byte_is_in_a_character_or_not,
    perl_gives_up_within_a_line,
    perl_negations_match_only_ascii,
    perl_skips_leading_stray_bytes,
    perl_starts_anew_after_stray_bytes,
]


def slow_line_follows_the_last_one_needed(it: Difference) -> bool:
    """GNU grep runs out of time as well, once it is made to read every line."""
    if it.ours.status != -signal.SIGKILL or not it.has_back_reference:
        return False
    kept = [option for option in it.command.options if not re.match("-[lLqm]|--max", option)]
    whole = dataclasses.replace(it.command, options=kept)
    return whole != it.command and it.runner.outcomes(whole)[0].status == -signal.SIGKILL


def slow_line_holds_back_those_before_it(it: Difference) -> bool:
    both_are_stopped = it.gnu.status == it.ours.status == -signal.SIGKILL
    return both_are_stopped and it.has_back_reference and it.gnu.output.startswith(it.ours.output)


RULES_FOR_NO_END = [slow_line_follows_the_last_one_needed, slow_line_holds_back_those_before_it]


def known_reason(it: Difference) -> Optional[str]:
    rules = RULES if it.ours.status >= 0 else RULES_FOR_NO_END
    return next((rule.__name__.replace("_", " ") for rule in rules if rule(it)), None)
