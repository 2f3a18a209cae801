"""A slow, plain reading of basic and extended patterns, for where GNU grep cannot be the judge.

It tries every way through a pattern. Which characters an atom matches is asked of GNU grep, one
atom at a time, so that nothing here knows of locales.
"""

import dataclasses
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, Optional

from commands import LOCALES, Command
from runner import Runner

BOUNDS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
INTERVAL = re.compile(r"\{(?=[\d,])(\d*)(,?)(\d*)\}")


class State(NamedTuple):
    place: int
    groups: frozenset[tuple[int, str]] = frozenset()  # those that are referred to, with their text


Step = Callable[[str, State], set[State]]  # from a line and a state to the states that may follow


def advance(step: Step, line: str, states: set[State]) -> set[State]:
    return {after for state in states for after in step(line, state)}


def sequence(steps: list[Step]) -> Step:
    def run(line: str, state: State) -> set[State]:
        states = {state}
        for step in steps:
            states = advance(step, line, states)
        return states
    return run


def either(steps: list[Step]) -> Step:
    return lambda line, state: {after for step in steps for after in step(line, state)}


def repeat(step: Step, least: int, most: Optional[int]) -> Step:
    def run(line: str, state: State) -> set[State]:
        reached = fresh = sequence([step] * least)(line, state)
        count = least
        while fresh and count != most:
            fresh = advance(step, line, fresh) - reached
            reached, count = reached | fresh, count + 1
        return reached
    return run


def capture(step: Step, number: int) -> Step:
    return lambda line, state: {
        State(end, frozenset((dict(groups) | {number: line[state.place:end]}).items()))
        for end, groups in step(line, state)}


class Alphabet:
    """The characters of a command's texts, as GNU grep sorts them."""

    def __init__(self, command: Command, runner: Runner, characters: set[str], end: str) -> None:
        self.runner = runner
        self.characters = sorted(characters - {end})
        options = [option for option in command.options if option not in ("-w", "-x")]
        self.question = Command(command.locale, "E", [*options, "-anx"], [], False, [],
                                {"-": "".join(each + end for each in self.characters)})
        self.end = end.encode()
        self.known: dict[str, set[str]] = {}

    def matching(self, atom: str) -> set[str]:
        if atom not in self.known:
            question = dataclasses.replace(self.question, patterns=[atom])
            answer = self.runner.run(self.runner.gnu, question, question.files()["-"]).output
            numbers = (int(line.partition(b":")[0]) for line in answer.split(self.end)[:-1])
            self.known[atom] = {self.characters[number - 1] for number in numbers}
        return self.known[atom]

    def same(self, first: str, second: str) -> bool:
        return first == second or first.isalpha() and second in self.matching(first)

    def word_sides(self, line: str, place: int) -> tuple[bool, bool]:
        letters = self.matching(r"\w")
        return line[place - 1:place] in letters, line[place:place + 1] in letters

    def holds(self, assertion: str, line: str, place: int) -> bool:
        if assertion in ("^", r"\`", "$", r"\'"):
            return place == (0 if assertion in ("^", r"\`") else len(line))
        before, after = self.word_sides(line, place)
        return {r"\b": before != after, r"\B": before == after,
                r"\<": after and not before, r"\>": before and not after}[assertion]


class Parser:
    """Reads tokens that are spelt as in extended syntax."""

    def __init__(self, tokens: list[str], is_basic: bool, alphabet: Alphabet) -> None:
        self.rest = list(tokens)
        self.is_basic = is_basic
        self.alphabet = alphabet
        self.referred = {int(token[1]) for token in tokens if re.fullmatch(r"\\[1-9]", token)}
        self.opened = 0

    def alternation(self, closers: tuple[str, ...] = ()) -> Step:
        branches = [self.branch(closers)]
        while self.rest and self.rest.pop(0) == "|":
            branches.append(self.branch(closers))
        return either(branches)

    def branch(self, closers: tuple[str, ...]) -> Step:
        steps: list[Step] = []
        has_operand = not self.is_basic
        while self.rest and self.rest[0] not in ("|", *closers):
            if has_operand and (bounds := self.bounds()):
                steps[-1:] = [repeat(sequence(steps[-1:]), *bounds)]
                continue
            token = self.rest.pop(0)
            is_inner = bool(steps) if token == "^" else self.rest[:1] not in ([], ["|"], [")"])
            if token in ("^", "$") and self.is_basic and is_inner:
                token = "\\" + token
            is_assertion = bool(re.fullmatch(r"[$^]|\\[bB<>`']", token))
            steps.append(self.assertion(token) if is_assertion else self.atom(token))
            has_operand |= not is_assertion
        return sequence(steps)

    def bounds(self) -> Optional[tuple[int, Optional[int]]]:
        if self.rest[0] in BOUNDS:
            return BOUNDS[self.rest.pop(0)]
        if not (interval := INTERVAL.match("".join(self.rest))):
            return None
        del self.rest[:interval.end()]
        least, comma, most = interval.groups()
        return int(least or 0), int(most) if most else None if comma else int(least)

    def assertion(self, token: str) -> Step:
        holds = self.alphabet.holds
        return lambda line, state: {state} if holds(token, line, state.place) else set()

    def atom(self, token: str) -> Step:
        if token == "(":
            self.opened += 1
            number = self.opened
            inside = self.alternation((")",))
            return capture(inside, number) if number in self.referred else inside
        if re.fullmatch(r"\\[1-9]", token):
            return self.back_reference(int(token[1]))
        members = self.alphabet.matching("\\" + token if token in "*+?{)" else token)
        return lambda line, state: ({state._replace(place=state.place + 1)}
                                    if line[state.place:state.place + 1] in members else set())

    def back_reference(self, number: int) -> Step:
        def run(line: str, state: State) -> set[State]:
            text = dict(state.groups).get(number)
            if text is None or len(text) > len(line) - state.place:
                return set()
            is_same = all(map(self.alphabet.same, text, line[state.place:]))
            return {state._replace(place=state.place + len(text))} if is_same else set()
        return run


class Referee:
    """For a command whose options bear on matching alone: -i, -w, -x and -z."""

    def __init__(self, command: Command, patterns: list[list[str]], runner: Runner) -> None:
        self.command = command
        self.end = "\0" if "-z" in command.options else "\n"
        # Stray bytes may join to make a character.
        self.texts = {
            name: command.encode(text).decode(LOCALES[command.locale][0], "surrogateescape")
            for name, text in command.texts.items()}
        self.alphabet = Alphabet(command, runner, set("".join(self.texts.values())), self.end)
        self.pattern = either([Parser(tokens, command.syntax == "G", self.alphabet).alternation()
                               for tokens in patterns])

    def fits(self, line: str, begin: int, end: int) -> bool:
        if "-x" in self.command.options:
            return (begin, end) == (0, len(line))
        if "-w" not in self.command.options:
            return True
        sides = self.alphabet.word_sides
        return not sides(line, begin)[0] and not sides(line, end)[1]

    def matches(self, line: str) -> Iterator[str]:
        """Leftmost, then longest. Some may be empty."""
        begin = 0
        while begin <= len(line):
            ends = [after.place for after in self.pattern(line, State(begin))
                    if self.fits(line, begin, after.place)]
            if ends:
                yield line[begin:max(ends)]
            begin = max([begin + 1, *ends])

    def outputs(self) -> tuple[bytes, bytes]:
        """What -ahn and -ahno should print."""
        lines, matches = "", ""
        for text in self.texts.values():
            records = text.removesuffix(self.end).split(self.end) if text else []
            for number, line in enumerate(records, 1):
                found = list(self.matches(line))
                lines += f"{number}:{line}{self.end}" * bool(found)
                matches += "".join(f"{number}:{each}{self.end}" for each in found if each)
        return self.command.encode(lines), self.command.encode(matches)
