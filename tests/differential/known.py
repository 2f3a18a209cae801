"""The kinds of command on which we differ from GNU grep on purpose (docs/compatibility.md)."""

import re
from collections.abc import Callable, Iterator
from typing import Optional

from commands import Command

TOKEN = re.compile(r"\[\^?\]?(?:\[([:.=]).*?\1\]|[^]])*\]|\\.|.", re.DOTALL)
OPERATORS = set("(){}|+?")
WORD_ASSERTIONS = {r"\b", r"\B", r"\<", r"\>"}
ASSERTIONS = WORD_ASSERTIONS | {"^", "$", r"\`", r"\'"}
REPEATS = set("*+?{")


class Traits:
    """What the rules below ask about a command."""

    def __init__(self, command: Command) -> None:
        self.command = command
        self.syntax = command.syntax
        self.options = set(command.options)
        self.is_utf8 = command.locale.endswith("UTF-8")
        self.shows_matches = bool(self.options & {"-o", "--only", "--color=always"})
        self.folds = bool(self.options & {"-i", "-y"})
        self.patterns = [self.tokenise(pattern) for pattern in command.patterns]
        self.tokens = {token for pattern in self.patterns for token in pattern}
        # Whether GNU grep may leave the answer to the C library's regex rather than to its DFA.
        self.asks_regex = self.shows_matches or any(
            re.fullmatch(r"\\[1-9]|\[.*\[[.=].*" if command.locale == "C" else r"\\.|\[.+", token)
            for token in self.tokens) or (self.is_utf8 and "-w" in self.options)
        self.text = "".join(command.texts.values())
        self.has_stray_bytes = self.is_utf8 and bool(re.search("[\udc80-\udcff]", self.text))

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


def assertion_is_lost_in_a_repeat(it: Traits) -> bool:
    groups = (group for tokens in it.patterns for group in repeated_groups(tokens))
    return it.syntax != "P" and it.asks_regex and any(ASSERTIONS & set(group) for group in groups)


def warnings_precede_a_bare_class(it: Traits) -> bool:
    is_bare = any(re.fullmatch(r"\[\^?:.*:\]", token) for token in it.tokens)
    return is_bare and any(token in REPEATS or token.startswith("\\") for token in it.tokens)


def stray_bytes_as_letters(it: Traits) -> bool:
    return it.has_stray_bytes and it.syntax != "P" and bool(it.tokens & WORD_ASSERTIONS)


def word_matches_lose_their_surroundings(it: Traits) -> bool:
    if "-w" not in it.options or it.syntax == "P":
        return False
    harmless = OPERATORS | set("*,^$") | {r"\w"}
    may_leave_words = any(not token.isalnum() for token in it.tokens - harmless)
    looks_ahead = bool(it.tokens & (WORD_ASSERTIONS | {r"\'"}))
    varies = bool(it.tokens & (REPEATS | {"|"}))
    return (it.shows_matches and may_leave_words) or (looks_ahead and varies)


def empty_word_is_never_tried(it: Traits) -> bool:
    if "-w" not in it.options or it.syntax not in "EG" or not it.asks_regex:
        return False
    has_empty_branch = it.has_pair(set("(|^"), set(")|$"))
    return has_empty_branch or bool(it.tokens & set("*?{"))


def line_and_word_match_the_newline(it: Traits) -> bool:
    return {"-w", "-x"} <= it.options and it.shows_matches


def parenthesis_closes_the_wrapper(it: Traits) -> bool:
    is_wrapped = it.syntax == "E" and bool(it.options & {"-w", "-x"})
    return is_wrapped and any(map(closes_no_group, it.patterns))


def repeat_without_operand(it: Traits) -> bool:
    if it.syntax == "G":
        return it.has_pair(ASSERTIONS - {"^", "$"}, REPEATS)
    dangles = it.has_pair(ASSERTIONS, REPEATS) or it.has_pair(set("(|*+?"), {"{"})
    return it.syntax == "E" and it.asks_regex and dangles


def escaped_letter_is_not_folded(it: Traits) -> bool:
    is_stray = re.compile(r"\\(?![bsw])[a-z]").fullmatch
    return it.syntax in "EG" and it.folds and any(map(is_stray, it.tokens))


def backslashes_pass_in_a_plain_list(it: Traits) -> bool:
    if it.syntax not in "EG" or len(it.patterns) < 2:
        return False
    is_plain = not any(token in set("$*.^(+?{|") or token[0] == "[" for token in it.tokens)
    is_stray = re.compile(r"\\[^]$*.[\\^(){}|+?]?").fullmatch
    return is_plain and any(map(is_stray, it.tokens))


def context_follows_a_withheld_line(it: Traits) -> bool:
    has_context = bool(it.options & {"-A1", "-C1", "-2", "--after=2"})
    return has_context and it.has_stray_bytes and "-a" not in it.options


def perl_negations_match_only_ascii(it: Traits) -> bool:
    negates = bool(it.tokens & {r"\D", r"\S", r"\W"})
    return it.syntax == "P" and it.is_utf8 and negates and not it.text.isascii()


RULES: list[Callable[[Traits], bool]] = [
    stray_bytes_as_letters,
    word_matches_lose_their_surroundings,
    empty_word_is_never_tried,
    assertion_is_lost_in_a_repeat,
    warnings_precede_a_bare_class,
    line_and_word_match_the_newline,
    parenthesis_closes_the_wrapper,
    repeat_without_operand,
    escaped_letter_is_not_folded,
    backslashes_pass_in_a_plain_list,
    context_follows_a_withheld_line,
    perl_negations_match_only_ascii,
]


def known_difference(command: Command) -> Optional[str]:
    traits = Traits(command)
    return next((rule.__name__.replace("_", " ") for rule in RULES if rule(traits)), None)
