"""The ways in which we differ from ripgrep on purpose (docs/ripgrep.md).

Each excuse looks at what the programs printed. Those about matches ask both for JSON, and must
account for the first match on which they disagree in every file.
"""

import itertools
import re
from dataclasses import replace
from typing import Optional

from ripgrep.calls import Call, Option
from ripgrep.difference import (CONTEXT, TEXT_EDGE, Difference, are_alike, has_same_complaints,
                                lines_of)
from ripgrep.known_matches import ABOUT_MATCHES, widths
from ripgrep.session import Session
from runner import Outcome


def outputs_without(noise: bytes, d: Difference) -> tuple[bytes, bytes]:
    return re.sub(noise, b"", d.theirs.output), re.sub(noise, b"", d.ours.output)


def pcre2_words_it(d: Difference) -> bool:
    return all(outcome.status == 2 and b"PCRE" in outcome.errors for outcome in (d.theirs, d.ours))


def pcre2_is_newer(d: Difference) -> bool:
    has_open_count = d.may_use_pcre2() and d.uses(re.compile(r"\{,\d"))
    return b"digits missing" in d.theirs.errors or has_open_count or (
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


def contradicts_itself(d: Difference) -> bool:
    """It passes over the leftmost match of a few patterns, unless one that matches nothing here
    keeps it from looking for their literals."""
    call = replace(d.call, patterns=[*d.call.patterns, r"(?u:\p{Ogham}){9}"])
    return d.theirs.status < 2 and d.ours == d.session.run(d.session.theirs, call)


def crashes(d: Difference) -> bool:
    """Under -U, where it has lost the end of a match. Its other formats then lose lines."""
    outcomes = d.theirs, d.asked("--json")[0]
    return d.call.has("-U") and any(b"panicked" in each.errors for each in outcomes)


def looks_past_a_lone_newline(d: Difference) -> bool:
    """Where it tests lines one by one, or has made a NUL into LF, it leaves the LF on the line."""
    return d.call.has("--crlf") and (d.looks_behind() or d.may_use_pcre2()) and (
        d.theirs.errors == d.ours.errors and d.theirs.status <= d.ours.status
        and d.agrees_without(("--stop-on", "--passthru"), "-a"))


def stops_before_an_operand(d: Difference) -> bool:
    return d.call.has("-q") and d.theirs.status == d.ours.status == 0 and (
        not d.theirs.errors and b"missing" in d.ours.errors)


def omits_a_separator(d: Difference) -> bool:
    """That of a file whose selected lines print as nothing."""
    theirs, ours = outputs_without(rb"(?m)^(--|##)?\r?\n", d)
    return d.call.has("-U") and d.theirs.status == d.ours.status and theirs == ours and (
        d.agrees_without(CONTEXT))


def words_a_preview_otherwise(d: Difference) -> bool:
    """The count in its note. Under -U also whether a line that just fits has one, and with
    --vimgrep whether the further lines of its match follow."""
    if d.call.has("-U") and d.call.has("--vimgrep") and b"more match" in d.theirs.output:
        return d.agrees_without(("-M",))
    note = rb" \[\.\.\. \d+ more match(es)?\]" if d.call.has("-U") else rb"\d+ more match(es)?"
    theirs, ours = outputs_without(note + rb"|\d+ bytes printed", d)
    is_odd = d.call.has("--trim", "-U") or (d.call.has("--vimgrep") and b"\x1b" in ours)
    return is_odd and theirs == ours and d.theirs.output != d.ours.output and (
        d.call.has("--max-columns-preview"))


def counts_more_of_a_binary_file(d: Difference) -> bool:
    totals = rb'\d+ (match|bytes searched|files contained).*|"(\w*match\w*|bytes_searched)":\d+'
    theirs, ours = outputs_without(totals, d)
    return d.theirs.output != d.ours.output and theirs == ours and d.agrees_without((), "-a")


def complains_more(d: Difference) -> bool:
    is_muted = d.theirs.output == d.ours.output and d.theirs.status == 2
    return are_alike(d.theirs, d.ours) or (is_muted and d.agrees_without(("--no-messages",)))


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
    return d.agrees_without(("-t", "-T")) or (theirs == ours and ours.errors == d.ours.errors)


def counts_to_the_limit_otherwise(d: Difference) -> bool:
    """Under -U it counts matches that share a line, and it marks the context after the last
    selected line by no rule that its manual gives."""
    marks_oddly = d.may_use_pcre2() or d.call.has(
        "-v", "--stop-on-nonmatch", "--null-data", "--count-matches", "-c", "--json")
    is_odd = d.call.has("-U") or (marks_oddly and d.agrees_without(CONTEXT))
    return is_odd and d.theirs.status <= d.ours.status and d.agrees_without(("-m",))


def drops_the_hyperlink(d: Difference) -> bool:
    return d.ours.output.count(b"\x1b]8;;") > d.theirs.output.count(b"\x1b]8;;") and (
        d.agrees_without(("--path-separator",)))


def prints_pieces_otherwise(d: Difference) -> bool:
    """Under -U: the highlight of a piece, and one that --trim leaves empty."""
    theirs, ours = map(lines_of, outputs_without(rb"\x1b\[[0-9;]*m|[ \t\r]", d))
    return d.call.has("-U") and d.theirs.status == d.ours.status and (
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
    "how the pieces of a match look under -U": prints_pieces_otherwise,
    "under -U ripgrep prints context for a line that is not there": has_context_for_no_line,
    "in a fault ripgrep quotes a repeated pattern once": quotes_a_pattern_once,
    "ripgrep's PCRE2 runs out of stack": exhausts_its_stack,
    "ripgrep misses the leftmost match": contradicts_itself,
    "under -U ripgrep crashes": crashes,
    "under --crlf ripgrep matches after a lone LF": looks_past_a_lone_newline,
    "under -q ripgrep stops before an operand that is missing": stops_before_an_operand,
    "the separator of a file that prints nothing under -U": omits_a_separator,
    "the note after a preview": words_a_preview_otherwise,
    "what a binary file adds to the totals": counts_more_of_a_binary_file,
}


def single_reason(call: Call, theirs: Outcome, ours: Outcome, session: Session) -> Optional[str]:
    if ours.status < 0:
        return None
    difference = Difference(call, theirs, ours, session)
    for reason, applies in ABOUT_OUTCOMES.items():
        if applies(difference):
            return reason
    if not (has_same_complaints(theirs, ours) and call.patterns and difference.disputes):
        return None
    reasons = [next((reason for reason, explains in ABOUT_MATCHES.items()
                     if any(explains(difference, dispute) for dispute in firsts)), None)
               for firsts in difference.disputes]
    return reasons[0] if all(reasons) else None


def known_reason(call: Call, theirs: Outcome, ours: Outcome, session: Session) -> Optional[str]:
    if reason := single_reason(call, theirs, ours, session):
        return reason

    def without(*dropped: Option) -> Call:
        return replace(call, options=[each for each in call.options if each not in dropped])

    # Two options may each bring a difference, and then neither excuse accounts for all of it.
    left = {}
    for option in call.options:
        outcomes = session.outcomes(without(option))
        if outcomes[0] != outcomes[1]:
            left[option] = single_reason(without(option), *outcomes, session)
    for (one, reason), (other, second) in itertools.combinations(left.items(), 2):
        if reason and second and reason != second and are_alike(
                *session.outcomes(without(one, other))):
            return "two of these at once"
    return None
