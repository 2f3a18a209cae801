#!/usr/bin/env python3
"""Run random calls through bsgrep, called as rg, and through ripgrep, and compare them."""

import argparse
import itertools
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from compare import DIFFERENT, SAME, SKIPPED, shortened
from ripgrep.calls import Call, Calls
from ripgrep.known import known_reason
from ripgrep.session import Session
from ripgrep.trees import Tree, random_tree

# Planting a tree costs as much as a few calls.
CALLS_PER_TREE = 50
MOST_TRIES = 400
# About three calls in a hundred are excused. Many more would mean that an excuse hides a fault.
MOST_EXCUSED = 0.05

Case = tuple[Call, Tree]


def major_version(program: Path) -> int:
    """0 for a program that is missing, or is bsgrep under ripgrep's name."""
    if not program.exists():
        return 0
    text = subprocess.run([program, "--version"], capture_output=True, text=True).stdout
    return 0 if "bsgrep" in text else int(text.split()[1].partition(".")[0])


def verdict(case: Case, session: Session) -> str:
    """SAME, DIFFERENT, or the reason for a deliberate difference."""
    call, tree = case
    session.enter(tree)
    theirs, ours = session.outcomes(call)
    return SAME if theirs == ours else known_reason(call, theirs, ours, session) or DIFFERENT


def simpler_calls(call: Call) -> Iterator[Call]:
    for i, option in enumerate(call.options):
        if not option[0].startswith("--sort") or len(call.operands) == 1:
            yield replace(call, options=call.options[:i] + call.options[i + 1:])
    for field in ("operands", "patterns"):
        items = getattr(call, field)
        for i in range(len(items) if len(items) > 1 else 0):
            yield replace(call, **{field: items[:i] + items[i + 1:]})
    for less in shortened(call.standard_input or b""):
        yield replace(call, standard_input=less)
    for i, pattern in enumerate(call.patterns):
        for less in shortened(pattern):
            yield replace(call, patterns=[*call.patterns[:i], less, *call.patterns[i + 1:]])


def simpler_trees(tree: Tree) -> Iterator[Tree]:
    for names in shortened(list(tree.entries)):
        yield replace(tree, entries={name: tree.entries[name] for name in names})
    for name, entry in tree.entries.items():
        for less in shortened(entry if isinstance(entry, bytes) else b""):
            yield replace(tree, entries=tree.entries | {name: less})


def shrink(case: Case, session: Session) -> Case:
    """A smaller case that still differs, with the same statuses, found in a bounded time."""
    def statuses(case: Case) -> list[int]:
        return [outcome.status for outcome in session.outcomes(case[0])]

    wanted = statuses(case)
    for simpler in [lambda call, tree: ((call, less) for less in simpler_trees(tree)),
                    lambda call, tree: ((less, tree) for less in simpler_calls(call))] * 2:
        candidates = simpler(*case)
        for _ in range(MOST_TRIES // 4):
            candidate = next(candidates, None)
            if candidate is None:
                break
            if verdict(candidate, session) == DIFFERENT and statuses(candidate) == wanted:
                case, candidates = candidate, simpler(*candidate)
    return case


def cases(seed: int, first: int, is_old: bool) -> Iterator[tuple[int, Case]]:
    for number in itertools.count(first):
        if number == first or number % CALLS_PER_TREE == 0:
            tree = random_tree(random.Random(f"{seed}/tree/{number // CALLS_PER_TREE}"))
        yield number, (Calls(random.Random(f"{seed}/{number}"), tree, is_old).call(), tree)


def compare(session: Session, arguments: argparse.Namespace) -> Counter[str]:
    tally: Counter[str] = Counter()
    numbered = cases(arguments.seed, arguments.first, session.is_old)
    for number, case in itertools.islice(numbered, arguments.count):
        found = verdict(case, session)
        tally[found] += 1
        if found == DIFFERENT and tally[DIFFERENT] <= arguments.reports:
            call, tree = shrink(case, session)
            session.enter(tree)
            theirs, ours = session.outcomes(call)
            print(f"--seed {arguments.seed} --first {number}: {call}\n{tree}".rstrip("\n"))
            print(f"  ripgrep: {tuple(theirs)}\n  ours:    {tuple(ours)}", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bsgrep", type=Path)
    parser.add_argument("--ripgrep", type=Path, default=Path("/usr/bin/rg"),
                        help="version 15; an older one gets only the calls that it treats alike")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first call")
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("--reports", type=int, default=10, help="differences to shrink and show")
    arguments = parser.parse_args()

    version = major_version(arguments.ripgrep)
    if version < 13:
        print(f"skipped: {arguments.ripgrep} is not ripgrep 13 or later")
        return SKIPPED
    with tempfile.TemporaryDirectory() as folder:
        session = Session(arguments.bsgrep, arguments.ripgrep, Path(folder), is_old=version < 15)
        tally = compare(session, arguments)
    for what, count in tally.most_common():
        print(f"{count:7} {what}")
    excused = arguments.count - tally[SAME] - tally[DIFFERENT]
    if excused > max(10, MOST_EXCUSED * arguments.count):
        print(f"too many were excused: {excused} of {arguments.count}")
        return 1
    return 1 if tally[DIFFERENT] else 0


if __name__ == "__main__":
    sys.exit(main())
