"""What can be asked about a call on which the two programs differ."""

import base64
import json
import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ripgrep.calls import Call
from ripgrep.session import Session
from runner import Outcome

CONTEXT = ("--passthru", "-A", "-B", "-C")
HIDES_MATCHES = ("-c", "--count-matches", "-l", "--files-without-match", "-q", "-v", "-m", "-r",
                 "--replace", "--stop-on-nonmatch", *CONTEXT)
WORD_EDGE = re.compile(r"\\[bB<>]")
IGNORE_FAULT = rb": line \d+: error parsing glob"
LINE_EDGE = re.compile(r"[$^]")
TEXT_EDGE = re.compile(r"\\[Az]|\(\?-m")


class Match(NamedTuple):
    start: int
    end: int
    is_real: bool = True  # or it stands for a selected line without one


class Dispute(NamedTuple):
    """A match that only one program has, as offsets into `text`."""

    text: bytes
    match: Match
    is_theirs: bool
    follows_a_match: bool


def bytes_of(data: dict[str, str]) -> bytes:
    return data["text"].encode() if "text" in data else base64.b64decode(data["bytes"])


def matches_by_file(output: bytes) -> dict[bytes, dict[Match, tuple[bytes, int]]]:
    """Each with its lines and their offset. A line without a match counts as one at its end."""
    files: dict[bytes, dict[Match, tuple[bytes, int]]] = {}
    for line in output.split(b"\n"):
        if line.startswith(b'{"type":"match"'):
            data = json.loads(line)["data"]
            text, origin = bytes_of(data["lines"]), data["absolute_offset"]
            for each in data["submatches"] or [{"start": len(text), "end": len(text)}]:
                match = Match(origin + each["start"], origin + each["end"], "match" in each)
                files.setdefault(bytes_of(data["path"]), {})[match] = text, origin
    return files


def lines_of(text: bytes) -> list[bytes]:
    return [line for line in re.split(b"[\n\0]", text) if line]


def has_same_complaints(theirs: Outcome, ours: Outcome) -> bool:
    """Ripgrep may name a fault twice, or in an ignore file that it does not obey."""
    left, right = ({line.removeprefix(b"rg: ") for line in lines_of(each.errors)}
                   for each in (theirs, ours))
    return right <= left and all(re.search(IGNORE_FAULT, line) for line in left - right)


def are_alike(theirs: Outcome, ours: Outcome) -> bool:
    failed = theirs.status == 2 and re.search(IGNORE_FAULT, theirs.errors) is not None
    return theirs.output == ours.output and (theirs.status == ours.status or failed) and (
        has_same_complaints(theirs, ours))


@dataclass
class Difference:
    call: Call
    theirs: Outcome
    ours: Outcome
    session: Session

    def uses(self, construct: re.Pattern[str]) -> bool:
        return any(construct.search(pattern) for pattern in self.call.patterns)

    def asked(self, *more: str) -> tuple[Outcome, Outcome]:
        kept = [each for each in self.call.options if not each[0].startswith(HIDES_MATCHES)]
        return self.session.outcomes(replace(self.call, options=[*kept, ("-a",), more]))

    def agrees_on(self, *more: str) -> bool:
        return are_alike(*self.asked(*more))

    def agrees_without(self, options: tuple[str, ...], *more: str) -> bool:
        kept = [each for each in self.call.options if not each[0].startswith(options)]
        call = replace(self.call, options=[*kept, more] if more else kept)
        return are_alike(*self.session.outcomes(call))

    def looks_behind(self) -> bool:
        return self.call.has("-w", "-x") or any(map(self.uses, (WORD_EDGE, LINE_EDGE, TEXT_EDGE)))

    def may_use_pcre2(self) -> bool:
        return self.call.has("-P", "auto", "--auto-hybrid-regex")

    @cached_property
    def disputes(self) -> list[list[Dispute]]:
        """For each file that has any: the first match of each program that the other lacks."""
        theirs, ours = (matches_by_file(outcome.output) for outcome in self.asked("--json"))
        found = []
        for path in theirs.keys() | ours.keys():
            left, right = theirs.get(path, {}), ours.get(path, {})
            firsts = []
            for own, other in (left, right), (right, left):
                if match := min(own.keys() - other.keys(), default=None):
                    text, origin = own[match]
                    place = Match(match.start - origin, match.end - origin, match.is_real)
                    follows = any(each.end == match.start for each in left.keys() & right.keys())
                    firsts.append(Dispute(text, place, own is left, follows))
            found += [firsts] * bool(firsts)
        return found
