"""The kinds of command on which we differ from GNU grep on purpose (docs/compatibility.md)."""

import re
from collections.abc import Callable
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
        """Whether two such tokens are neighbours. A pattern starts with an unseen bar."""
        pairs = (pair for tokens in self.patterns for pair in zip(["|", *tokens], tokens))
        return any(first in firsts and second in seconds for first, second in pairs)


def closes_no_group(tokens: list[str]) -> bool:
    return any(tokens[:end + 1].count(")") > tokens[:end].count("(") for end in range(len(tokens)))


def stray_bytes_as_letters(it: Traits) -> bool:
    return it.has_stray_bytes and it.syntax != "P" and bool(it.tokens & WORD_ASSERTIONS)


def word_matches_lose_their_surroundings(it: Traits) -> bool:
    if "-w" not in it.options or it.syntax == "P":
        return False
    harmless = OPERATORS | set("*,^$") | {r"\w"}
    may_leave_words = any(not token.isalnum() for token in it.tokens - harmless)
    looks_ahead = bool(it.tokens & (WORD_ASSERTIONS | {r"\'"}))
    return (it.shows_matches and may_leave_words) or (looks_ahead and bool(it.tokens & REPEATS))


def line_and_word_match_the_newline(it: Traits) -> bool:
    return {"-w", "-x"} <= it.options and it.shows_matches


def parenthesis_closes_the_wrapper(it: Traits) -> bool:
    is_wrapped = it.syntax == "E" and bool(it.options & {"-w", "-x"})
    return is_wrapped and any(map(closes_no_group, it.patterns))


def repeat_without_operand(it: Traits) -> bool:
    asks_regex = it.shows_matches or "-w" in it.options or it.command.locale != "C"
    if it.syntax == "G":
        return it.has_pair(ASSERTIONS - {"^", "$"}, REPEATS)
    dangles = it.has_pair(ASSERTIONS, REPEATS) or it.has_pair(set("(|*+?"), {"{"})
    return it.syntax == "E" and asks_regex and dangles


def escaped_letter_is_not_folded(it: Traits) -> bool:
    is_stray = re.compile(r"\\(?![bsw])[a-z]").fullmatch
    return it.syntax in "EG" and it.folds and any(map(is_stray, it.tokens))


def perl_negations_match_only_ascii(it: Traits) -> bool:
    negates = bool(it.tokens & {r"\D", r"\S", r"\W"})
    return it.syntax == "P" and it.is_utf8 and negates and not it.text.isascii()


RULES: list[Callable[[Traits], bool]] = [
    stray_bytes_as_letters,
    word_matches_lose_their_surroundings,
    line_and_word_match_the_newline,
    parenthesis_closes_the_wrapper,
    repeat_without_operand,
    escaped_letter_is_not_folded,
    perl_negations_match_only_ascii,
]


def known_difference(command: Command) -> Optional[str]:
    traits = Traits(command)
    return next((rule.__name__.replace("_", " ") for rule in RULES if rule(traits)), None)
