#!/usr/bin/env python3
"""Run random commands through bsgrep, called as grep, and through GNU grep, and compare them."""

import argparse
import dataclasses
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Optional

from commands import LOCALES, Command, random_command
from known import known_difference

GNU_VERSION = b"grep (GNU grep) 3.8\n"
SKIPPED = 77
SECONDS = 20


class Outcome(NamedTuple):
    status: Optional[int]  # None if the time ran out
    output: bytes
    errors: bytes


class Bench:
    """Runs commands in a scratch folder."""

    def __init__(self, ours: str, gnu: str, locales: Path, folder: Path) -> None:
        self.link = folder / "grep"
        self.link.symlink_to(Path(ours).resolve())
        self.gnu = gnu
        self.locales = locales.resolve()
        self.folder = folder

    def run(self, program: str, command: Command, standard_input: bytes) -> Outcome:
        # Messages stay in English. Debian's grep warns of stray backslashes only when asked.
        environment = {
            "LC_CTYPE": command.locale,
            "LC_COLLATE": command.locale,
            "LOCPATH": str(self.locales),
            "DEB_GREP_ENABLE_STRAY_BACKSLASH_WARN": "1",
        }
        environment |= {name: value for name, value in os.environ.items() if "BSGREP_" in name}
        # Written before the start, the input arrives in one piece, as binary detection depends on.
        reader, writer = os.pipe()
        os.write(writer, standard_input)
        os.close(writer)
        try:
            done = subprocess.run(
                [b"grep", *command.arguments()], executable=program, stdin=reader,
                capture_output=True, cwd=self.folder, env=environment, timeout=SECONDS)
        except subprocess.TimeoutExpired:
            return Outcome(None, b"", b"")
        finally:
            os.close(reader)
        return Outcome(done.returncode, done.stdout, done.stderr)

    def outcomes(self, command: Command) -> tuple[Outcome, Outcome]:
        files = command.files()
        piped = files.pop("-", b"")
        for name, data in files.items():
            (self.folder / name).write_bytes(data)
        return self.run(self.gnu, command, piped), self.run(str(self.link), command, piped)

    def differs(self, command: Command) -> bool:
        gnu, ours = self.outcomes(command)
        return gnu != ours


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


def shrink(command: Command, bench: Bench) -> Command:
    """A smaller command that still differs, found in a bounded number of tries."""
    candidates = simpler(command)
    for _ in range(400):
        candidate = next(candidates, None)
        if candidate is None:
            break
        if not known_difference(candidate) and bench.differs(candidate):
            command, candidates = candidate, simpler(candidate)
    return command


def compare(bench: Bench, seed: int, numbers: range, most_reports: int) -> Counter[str]:
    tally: Counter[str] = Counter()
    for number in numbers:
        rng = random.Random(f"{seed}/{number}")
        command = random_command(rng)
        while reason := known_difference(command):
            tally[f"drawn again: {reason}"] += 1
            command = random_command(rng)
        tally["compared"] += 1
        if not bench.differs(command):
            continue
        tally["different"] += 1
        if tally["different"] <= most_reports:
            command = shrink(command, bench)
            gnu, ours = bench.outcomes(command)
            print(f"--seed {seed} --first {number}: {command}")
            print(f"  GNU:  {tuple(gnu)}\n  ours: {tuple(ours)}", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bsgrep", help="the program, in a build folder with the tests' locales")
    parser.add_argument("--gnu", default="/bin/grep", help="GNU grep 3.8")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first command")
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("--reports", type=int, default=10, help="differences to shrink and show")
    arguments = parser.parse_args()

    version = subprocess.run([arguments.gnu, "--version"], capture_output=True).stdout
    if not version.startswith(GNU_VERSION):
        print(f"skipped: {arguments.gnu} is not GNU grep 3.8")
        return SKIPPED
    locales = Path(arguments.bsgrep).parent / "locales"
    if not all((locales / name).is_dir() for name in LOCALES if "_" in name):
        parser.error(f"no locales in {locales}: build the target test_locales")

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.bsgrep, arguments.gnu, locales, Path(folder))
        numbers = range(arguments.first, arguments.first + arguments.count)
        tally = compare(bench, arguments.seed, numbers, arguments.reports)
    for what, count in sorted(tally.items()):
        print(f"{count:7} {what}")
    return 1 if tally["different"] else 0


if __name__ == "__main__":
    sys.exit(main())
