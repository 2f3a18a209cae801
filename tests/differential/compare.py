#!/usr/bin/env python3
"""Run random commands through bsgrep, called as grep, and through GNU grep, and compare them."""

import argparse
import dataclasses
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Optional

from commands import LOCALES, Command, random_command
from known import Difference, known_reason
from runner import Runner

GNU = Path("/bin/grep")
GNU_VERSION = b"grep (GNU grep) 3.8\n"
SKIPPED = 77
SAME = "the same"
DIFFERENT = "different"
# About one command in a hundred is excused. Many more would mean that an excuse hides a fault.
MOST_EXCUSED = 0.03


def is_the_oracle(program: Path) -> bool:
    version = subprocess.run([program, "--version"], capture_output=True).stdout
    return version.startswith(GNU_VERSION)


def verdict(command: Command, runner: Runner, strict: Optional[str] = None) -> str:
    """SAME, DIFFERENT, or the reason for a deliberate difference."""
    gnu, ours = runner.outcomes(command)
    if gnu == ours:
        return SAME
    reason = known_reason(Difference(command, gnu, ours, runner))
    return DIFFERENT if reason is None or (strict and strict in reason) else reason


def shortened(text: str) -> Iterator[str]:
    size = len(text)
    while size > 0:
        for start in range(0, len(text), size):
            yield text[:start] + text[start + size:]
        size //= 2


def simpler(command: Command) -> Iterator[Command]:
    options, patterns = command.options, command.patterns
    for name, text in command.texts.items():
        for less in shortened(text):
            yield dataclasses.replace(command, texts=command.texts | {name: less})
    for i in range(len(options)):
        yield dataclasses.replace(command, options=options[:i] + options[i + 1:])
    for i, pattern in enumerate(patterns):
        if len(patterns) > 1:
            yield dataclasses.replace(command, patterns=patterns[:i] + patterns[i + 1:])
        for less in shortened(pattern):
            yield dataclasses.replace(command, patterns=[*patterns[:i], less, *patterns[i + 1:]])


def shrink(command: Command, runner: Runner, strict: Optional[str]) -> Command:
    """A smaller command that still differs, found in a bounded number of tries."""
    candidates = simpler(command)
    for _ in range(200):
        candidate = next(candidates, None)
        if candidate is None:
            break
        if verdict(candidate, runner, strict) == DIFFERENT:
            command, candidates = candidate, simpler(candidate)
    return command


def compare(runner: Runner, arguments: argparse.Namespace) -> Counter[str]:
    tally: Counter[str] = Counter()
    for number in range(arguments.first, arguments.first + arguments.count):
        command = random_command(random.Random(f"{arguments.seed}/{number}"))
        found = verdict(command, runner, arguments.strict)
        tally[found] += 1
        if found == DIFFERENT and tally[DIFFERENT] <= arguments.reports:
            command = shrink(command, runner, arguments.strict)
            gnu, ours = runner.outcomes(command)
            print(f"--seed {arguments.seed} --first {number}: {command}")
            print(f"  GNU:  {tuple(gnu)}\n  ours: {tuple(ours)}", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bsgrep", help="the program, in a build folder with the tests' locales")
    parser.add_argument("--gnu", type=Path, default=GNU, help="GNU grep 3.8")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first command")
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("--reports", type=int, default=10, help="differences to shrink and show")
    parser.add_argument("--strict", metavar="WORD",
                        help="do not excuse the differences whose reason holds this word")
    arguments = parser.parse_args()

    if not is_the_oracle(arguments.gnu):
        print(f"skipped: {arguments.gnu} is not GNU grep 3.8")
        return SKIPPED
    locales = Path(arguments.bsgrep).parent / "locales"
    if not all((locales / name).is_dir() for name in LOCALES if "_" in name):
        parser.error(f"no locales in {locales}: build the target test_locales")

    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(Path(arguments.bsgrep), arguments.gnu, locales, Path(folder))
        tally = compare(runner, arguments)
    for what, count in tally.most_common():
        print(f"{count:7} {what}")
    excused = arguments.count - tally[SAME] - tally[DIFFERENT]
    if excused > max(10, MOST_EXCUSED * arguments.count):
        print(f"too many were excused: {excused} of {arguments.count}")
        return 1
    return 1 if tally[DIFFERENT] else 0


if __name__ == "__main__":
    sys.exit(main())
