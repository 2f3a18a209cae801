"""The ways in which we differ from ripgrep on purpose (docs/ripgrep.md).

Each excuse looks at what the programs printed. Those about matches ask both for JSON, and must
account for the first match on which they disagree in every file.
"""

import base64
import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Optional

from ripgrep.calls import Call
from ripgrep.session import Session
from runner import Outcome

CONTEXT = ("--passthru", "-A", "-B", "-C")
HIDES_MATCHES = ("-c", "--count-matches", "-l", "--files-without-match", "-q", "-v", "-m", "-r",
                 "--replace", "--stop-on-nonmatch", *CONTEXT)
WORD_EDGE = re.compile(r"\\[bB<>]")
WORD_CLASS = re.compile(r"\\[bBwW]|:word:")
MARK = "\N{COMBINING ACUTE ACCENT}".encode()
LINE_EDGE = re.compile(r"[$^]")
TEXT_EDGE = re.compile(r"\\[Az]|\(\?-m")


class Match(NamedTuple):
    start: int
    end: int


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
                match = Match(origin + each["start"], origin + each["end"])
                files.setdefault(bytes_of(data["path"]), {})[match] = text, origin
    return files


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
        theirs, ours = self.asked(*more)
        return theirs == ours

    def agrees_without(self, options: tuple[str, ...], *more: str) -> bool:
        kept = [each for each in self.call.options if not each[0].startswith(options)]
        call = replace(self.call, options=[*kept, more] if more else kept)
        theirs, ours = self.session.outcomes(call)
        return theirs == ours

    def looks_behind(self) -> bool:
        return self.call.has("-w", "-x") or any(map(self.uses, (WORD_EDGE, LINE_EDGE, TEXT_EDGE)))

    def may_use_pcre2(self) -> bool:
        return self.call.has("-P", "auto", "--auto-hybrid-regex")

    def disputes_beyond(self, explains: Callable[["Difference", Dispute], bool]) -> bool:
        return not all(any(explains(self, each) for each in firsts) for firsts in self.disputes)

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
                    place = Match(match.start - origin, match.end - origin)
                    follows = any(each.end == match.start for each in left.keys() & right.keys())
                    firsts.append(Dispute(text, place, own is left, follows))
            found += [firsts] * bool(firsts)
        return found


def widths(text: bytes) -> list[tuple[int, int, bool]]:
    """Where each character starts and ends, and whether it is a stray byte."""
    found, at = [], 0
    for c in text.decode("utf-8", "surrogateescape"):
        size = len(c.encode("utf-8", "surrogateescape"))
        found.append((at, at + size, "\udc80" <= c <= "\udcff"))
        at += size
    return found


def splits_a_character(_: Difference, dispute: Dispute) -> bool:
    return dispute.is_theirs and dispute.match.start == dispute.match.end and any(
        start < dispute.match.start < end for start, end, _ in widths(dispute.text))


def edges_a_stray_byte(difference: Difference, dispute: Dispute) -> bool:
    """Also half a character, which a pattern of bytes may leave."""
    return (difference.call.has("-w") or difference.uses(WORD_EDGE)) and any(
        (is_stray and start <= dispute.match.end and dispute.match.start <= end)
        or any(start < place < end for place in dispute.match)
        for start, end, is_stray in widths(dispute.text))


def loses_an_anchored_match(difference: Difference, dispute: Dispute) -> bool:
    """Ripgrep chooses a line by itself, and then looks for its matches among its neighbours."""
    return (difference.call.has("--null-data") or difference.may_use_pcre2()) and (
        not dispute.is_theirs and (difference.call.has("-x") or difference.uses(LINE_EDGE))
        and difference.agrees_on("--no-json", "--no-stats", "-c"))


def shows_pcre2_line_endings(difference: Difference, dispute: Dispute) -> bool:
    return difference.call.has("--crlf") and difference.may_use_pcre2() and bool(
        re.search(rb"\r(?!\n)|(?<!\r)\n", dispute.text))


def takes_a_mark_for_a_letter(difference: Difference, dispute: Dispute) -> bool:
    near = dispute.text[max(0, dispute.match.start - 2):dispute.match.end + 2]
    return difference.may_use_pcre2() and MARK in near and (
        difference.call.has("-w") or difference.uses(WORD_CLASS))


def goes_on_blindly(difference: Difference, dispute: Dispute) -> bool:
    return difference.call.has("-U") and difference.looks_behind() and dispute.follows_a_match


def hides_the_carriage_return(difference: Difference, dispute: Dispute) -> bool:
    """It searches line by line after all, for a pattern that cannot match a newline."""
    return difference.call.has("-U") and difference.call.has("--crlf") and (
        not dispute.is_theirs and b"\r" in dispute.text[:dispute.match.end]
        and difference.agrees_without(("-U",)))


ABOUT_MATCHES = {
    "to ripgrep's newer PCRE2 a combining mark is part of a word": takes_a_mark_for_a_letter,
    "under -U ripgrep misjudges an anchor right after a match": goes_on_blindly,
    "under -U --crlf ripgrep hides the CR from some patterns": hides_the_carriage_return,
    "ripgrep finds an empty match inside a character": splits_a_character,
    "ripgrep sees no edge of a word beside an invalid byte": edges_a_stray_byte,
    "ripgrep loses an anchored match in a line that it has chosen": loses_an_anchored_match,
    "under --crlf ripgrep shows PCRE2 a lone CR or LF": shows_pcre2_line_endings,
}


def lines_of(text: bytes) -> list[bytes]:
    return [line for line in re.split(b"[\n\0]", text) if line]


def outputs_without(noise: bytes, d: Difference) -> tuple[bytes, bytes]:
    return re.sub(noise, b"", d.theirs.output), re.sub(noise, b"", d.ours.output)


def pcre2_words_it(d: Difference) -> bool:
    return all(outcome.status == 2 and b"PCRE" in outcome.errors for outcome in (d.theirs, d.ours))


def pcre2_is_newer(d: Difference) -> bool:
    return b"digits missing" in d.theirs.errors or (
        b"not fixed length" in d.ours.errors and not d.theirs.errors)


def is_unbalanced(d: Difference) -> bool:
    """Ripgrep puts brackets around a pattern, which then pair with its own."""
    fault = b"unopened group|unclosed|unmatched closing|missing|incomplete escape|end of pattern"
    can_pair = re.search(r"\).*\(|[(\[].*\0.*[)\]]|#|\\(\0|$)", "\0".join(d.call.patterns), re.S)
    return d.ours.errors != d.theirs.errors and bool(can_pair and re.search(fault, d.ours.errors))


def quotes_a_pattern_once(d: Difference) -> bool:
    distinct = replace(d.call, patterns=list(dict.fromkeys(d.call.patterns)))
    return d.ours.status == 2 and d.theirs == d.session.run(d.session.ours, distinct)


def exhausts_its_stack(d: Difference) -> bool:
    return b"JIT stack limit" in d.theirs.errors and d.uses(re.compile(r"\(\?[R0-9]\)"))


def contradicts_its_pcre2(d: Difference) -> bool:
    """Its own engine passes over the leftmost match of a few patterns that end in a literal."""
    by_pcre2 = replace(d.call, options=[*d.call.options, ("-P",)])
    return d.theirs.status == d.ours.status == 0 and not d.may_use_pcre2() and (
        d.ours == d.session.run(d.session.theirs, by_pcre2)) and bool(d.disputes) and all(
            len(firsts) == 2 and firsts[1].match.start < firsts[0].match.start
            and firsts[0].match.end <= firsts[1].match.end for firsts in d.disputes)


def looks_past_a_lone_newline(d: Difference) -> bool:
    """Where it tests lines one by one, or has made a NUL into LF, it leaves the LF on the line."""
    return d.call.has("--crlf") and (d.looks_behind() or d.may_use_pcre2()) and (
        d.theirs.errors == d.ours.errors and d.theirs.status <= d.ours.status
        and d.agrees_without(("--stop-on", "--passthru"), "-a"))


def selects_a_line_by_half_a_character(d: Difference) -> bool:
    """Under --crlf it then shows no match in that line."""
    return d.call.has("--crlf") and d.looks_behind() and d.theirs.errors == d.ours.errors and (
        d.agrees_without((), "--no-unicode") and not d.disputes_beyond(splits_a_character))


def stops_before_an_operand(d: Difference) -> bool:
    return d.call.has("-q") and d.theirs.status == d.ours.status == 0 and (
        not d.theirs.errors and b"missing" in d.ours.errors)


def omits_a_separator(d: Difference) -> bool:
    """That of a file whose selected lines print as nothing."""
    theirs, ours = outputs_without(rb"(?m)^(--|##)?\r?\n", d)
    return d.call.has("-U") and d.theirs.status == d.ours.status and theirs == ours and (
        d.agrees_without(CONTEXT))


def counts_trimmed_matches_otherwise(d: Difference) -> bool:
    theirs, ours = outputs_without(rb"\d+ more match(es)?", d)
    return d.call.has("--trim") and d.theirs.output != d.ours.output and theirs == ours


def counts_more_of_a_binary_file(d: Difference) -> bool:
    theirs, ours = outputs_without(rb"\d+ (matches|matched lines|bytes searched)\n", d)
    return d.call.has("-U") and b"binary file matches" in ours and theirs == ours and (
        d.agrees_without((), "-a"))


def complains_more(d: Difference) -> bool:
    """Of a fault twice, or of an ignore file that it does not obey."""
    theirs, ours = set(lines_of(d.theirs.errors)), set(lines_of(d.ours.errors))
    return d.theirs.output == d.ours.output and d.theirs.errors != d.ours.errors and (
        d.theirs.status in (d.ours.status, 2) and ours <= theirs
        and all(re.search(rb": line \d+: error parsing glob", line) for line in theirs - ours))


def clears_a_chosen_type(d: Difference) -> bool:
    return d.call.has("-tall", "-Tall") and d.call.has("--type-clear") and (
        b"unrecognized file type: c" in d.theirs.errors)


def fails_to_preprocess(d: Difference) -> bool:
    return b"preprocessor command failed" in d.theirs.errors and d.agrees_on("--no-pre")


def misses_a_binary_match(d: Difference) -> bool:
    is_binary = re.search(b'binary file|"binary_offset":[0-9]', d.ours.output) is not None
    return (d.theirs.status == 1 or is_binary) and (
        d.agrees_without(CONTEXT) and d.agrees_without((), "-a"))


def counts_other_bytes(d: Difference) -> bool:
    """Where a search ends early, ripgrep's count depends on its buffers."""
    theirs, ours = outputs_without(rb'"bytes_searched":\d+|\d+ bytes searched', d)
    return theirs == ours and d.theirs.errors == d.ours.errors and (
        d.theirs.status == d.ours.status and d.agrees_without(("-m", "--stop-on"), "-a"))


def runs_past_a_nonmatch(d: Difference) -> bool:
    return d.call.has("-v") and d.call.has("--stop-on-nonmatch") and (
        d.agrees_without(("--stop-on",)))


def adds_carriage_returns(d: Difference) -> bool:
    theirs, ours = outputs_without(rb"\r|\d+ bytes printed", d)
    return d.call.has("--crlf") and d.call.has("-U") and d.theirs.output != d.ours.output and (
        theirs == ours)


def cuts_invalid_text(d: Difference) -> bool:
    theirs, ours = (lines_of(each.output) for each in (d.theirs, d.ours))
    differing = [a for a, b in zip(theirs, ours) if a != b]
    return d.call.has("--max-columns-preview") and len(theirs) == len(ours) and bool(
        differing) and all(any(is_stray for _, _, is_stray in widths(a)) for a in differing)


def sees_the_buffer(d: Difference) -> bool:
    """We do what ripgrep does with ^ and $ in their place."""
    if d.call.has("-U") or not d.uses(TEXT_EDGE):
        return False
    anchors = {r"\A": "(?m:^)", r"\z": "(?m:$)", "(?-m": "(?m"}
    patterns = [TEXT_EDGE.sub(lambda edge: anchors[edge[0]], each) for each in d.call.patterns]
    call = replace(d.call, patterns=patterns)
    theirs = d.session.run(d.session.theirs, call)
    return theirs == d.ours or known_reason(call, theirs, d.ours, d.session) is not None


def forgets_what_is_behind(d: Difference) -> bool:
    """It then selects lines in which it finds no match itself."""
    return d.call.has("-U") and d.looks_behind() and not d.disputes and (
        d.call.has("-v") or not d.agrees_on("--json"))


def names_another_fault(d: Difference) -> bool:
    """The call has two faults, so without the unknown type or the operands both name the same."""
    if any(outcome.status != 2 or outcome.output for outcome in (d.theirs, d.ours)):
        return False
    theirs, ours = d.session.outcomes(replace(d.call, operands=["."]))
    return d.agrees_without(("-t",)) or (theirs == ours and ours.errors == d.ours.errors)


def counts_to_the_limit_otherwise(d: Difference) -> bool:
    """Under -U it counts matches that share a line, and it marks the context after the last
    selected line by no rule that its manual gives."""
    marks_oddly = d.may_use_pcre2() or d.call.has(
        "-v", "--stop-on-nonmatch", "--null-data", "--count-matches")
    is_odd = d.call.has("-U") or (marks_oddly and d.agrees_without(CONTEXT))
    return is_odd and d.theirs.status == d.ours.status and d.agrees_without(("-m",))


def drops_the_hyperlink(d: Difference) -> bool:
    return d.ours.output.count(b"\x1b]8;;") > d.theirs.output.count(b"\x1b]8;;") and (
        d.agrees_without(("--path-separator",)))


def prints_pieces_otherwise(d: Difference) -> bool:
    """Under -U -o: the highlight of a piece, and one that --trim leaves empty."""
    theirs, ours = map(lines_of, outputs_without(rb"\x1b\[[0-9;]*m|[ \t\r]", d))
    return d.call.has("-U") and d.call.has("-o", "-ob") and d.theirs.status == d.ours.status and (
        d.call.has("--trim", "highlight:bg:0,128,255") and len(theirs) <= len(ours)
        and d.agrees_without(("--trim", "-p")))


def has_context_for_no_line(d: Difference) -> bool:
    """It is for an empty match after the last terminator."""
    bare = [each for each in d.call.options if each[0] in ("-U", "-w", "-x", "-P")]
    on_empty_line = replace(d.call, options=bare, operands=[], standard_input=b"\n")
    return d.call.has("-U") and len(d.theirs.output) > len(d.ours.output) and (
        d.agrees_without(CONTEXT) and d.session.run(d.session.ours, on_empty_line).status == 0)


ABOUT_OUTCOMES = {
    "the offset and the words of PCRE2's fault": pcre2_words_it,
    "ripgrep has a newer PCRE2": pcre2_is_newer,
    "ripgrep takes an unbalanced pattern": is_unbalanced,
    "ripgrep complains twice, or of an ignore file that does not count": complains_more,
    "ripgrep fails on --type-clear after --type=all": clears_a_chosen_type,
    "what counts of a file whose preprocessor fails": fails_to_preprocess,
    "with context, ripgrep misses a match in a binary file": misses_a_binary_match,
    "the bytes counted when a search ends early": counts_other_bytes,
    "under -v ripgrep runs past --stop-on-nonmatch": runs_past_a_nonmatch,
    "under -U --crlf ripgrep adds carriage returns": adds_carriage_returns,
    "where a preview of invalid text is cut": cuts_invalid_text,
    "ripgrep chooses lines by \\A and \\z, and then loses the matches in them": sees_the_buffer,
    "under -U ripgrep forgets what stands before where it goes on": forgets_what_is_behind,
    "which of two faults is named": names_another_fault,
    "ripgrep's -m under -U, and in the context after it": counts_to_the_limit_otherwise,
    "under --path-separator ripgrep drops hyperlinks": drops_the_hyperlink,
    "how the pieces of a match look under -U -o": prints_pieces_otherwise,
    "under -U ripgrep prints context for a line that is not there": has_context_for_no_line,
    "in a fault ripgrep quotes a repeated pattern once": quotes_a_pattern_once,
    "ripgrep's PCRE2 runs out of stack": exhausts_its_stack,
    "ripgrep misses the leftmost match, which its PCRE2 finds": contradicts_its_pcre2,
    "under --crlf ripgrep matches after a lone LF": looks_past_a_lone_newline,
    "under --crlf ripgrep selects a line by half a character": selects_a_line_by_half_a_character,
    "under -q ripgrep stops before an operand that is missing": stops_before_an_operand,
    "the separator of a file that prints nothing under -U": omits_a_separator,
    "the matches that a preview of a trimmed line counts": counts_trimmed_matches_otherwise,
    "the totals of a binary file under -U": counts_more_of_a_binary_file,
}


def known_reason(call: Call, theirs: Outcome, ours: Outcome, session: Session) -> Optional[str]:
    if ours.status < 0:
        return None
    difference = Difference(call, theirs, ours, session)
    for reason, applies in ABOUT_OUTCOMES.items():
        if applies(difference):
            return reason
    if theirs.errors != ours.errors or not call.patterns or not difference.disputes:
        return None
    reasons = [next((reason for reason, explains in ABOUT_MATCHES.items()
                     if any(explains(difference, dispute) for dispute in firsts)), None)
               for firsts in difference.disputes]
    return reasons[0] if all(reasons) else None
