"""The excuses for a match that only one of the programs has."""

import re

from ripgrep.difference import LINE_EDGE, WORD_EDGE, Difference, Dispute

WORD_CLASS = re.compile(r"\\[bBwW]|:word:")
MARK = "\N{COMBINING ACUTE ACCENT}".encode()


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
        or any(start < place < end for place in (dispute.match.start, dispute.match.end))
        for start, end, is_stray in widths(dispute.text))


def loses_an_anchored_match(difference: Difference, dispute: Dispute) -> bool:
    """Ripgrep chooses a line by itself, and then looks for its matches among its neighbours."""
    is_anchored = difference.call.has("-x") or difference.uses(LINE_EDGE)
    if not is_anchored or not (difference.call.has("--null-data") or difference.may_use_pcre2()):
        return False
    if dispute.is_theirs:
        return not dispute.match.is_real
    return difference.agrees_on("--no-json", "--no-stats", "-c")


def shows_pcre2_line_endings(difference: Difference, dispute: Dispute) -> bool:
    return difference.call.has("--crlf") and difference.may_use_pcre2() and bool(
        re.search(rb"\r(?!\n)|(?<!\r)\n", dispute.text))


def selects_by_a_line_ending(difference: Difference, dispute: Dispute) -> bool:
    """It then finds no match in that line, or under -x one beside a lone CR."""
    edges = dispute.text[max(0, dispute.match.start - 1):dispute.match.end + 1]
    return difference.call.has("--crlf") and difference.looks_behind() and dispute.is_theirs and (
        not dispute.match.is_real or (difference.call.has("-x") and b"\r" in edges))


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
    "under --crlf ripgrep selects a line by a CR": selects_by_a_line_ending,
    "under -U ripgrep misjudges an anchor right after a match": goes_on_blindly,
    "under -U --crlf ripgrep hides the CR from some patterns": hides_the_carriage_return,
    "ripgrep finds an empty match inside a character": splits_a_character,
    "ripgrep sees no edge of a word beside an invalid byte": edges_a_stray_byte,
    "ripgrep loses an anchored match in a line that it has chosen": loses_an_anchored_match,
    "under --crlf ripgrep shows PCRE2 a lone CR or LF": shows_pcre2_line_endings,
}
