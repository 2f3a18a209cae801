#!/usr/bin/env python3
"""Usage: test_known.py BSGREP

Checks the excuses themselves: each holds for its example, and none holds once our output is wrong.
"""

import sys
import tempfile
import unittest
from pathlib import Path

from commands import Command
from compare import DIFFERENT, GNU, SKIPPED, is_the_oracle, verdict
from runner import Outcome, Runner

EXAMPLES = {
    "assertion is lost in a repeat": (["-o"], "(^a)+", "aa\nab\n"),
    "parenthesis closes the wrapper": (["-w"], "a|)", "a\n)\nb\n"),
    "repeat without operand": (["-o"], "{1}a", "{1}a\nba\n"),
    "back reference to a repeat goes wrong": ([], r"(a){0,2}\1", "aa\n"),
}


class FaultyRunner(Runner):
    """Makes us print everything twice."""

    def run(self, program: Path, command: Command, standard_input: bytes) -> Outcome:
        outcome = super().run(program, command, standard_input)
        if program == self.gnu:
            return outcome
        return outcome._replace(output=outcome.output * 2)


class Excuses(unittest.TestCase):
    def verdicts(self, kind: type[Runner]) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            runner = kind(BSGREP, GNU, BSGREP.parent / "locales", Path(folder))
            return [verdict(Command("C", "E", options, [pattern], False, [], {"-": text}), runner)
                    for options, pattern, text in EXAMPLES.values()]

    def test_each_holds_for_its_example(self) -> None:
        self.assertEqual(self.verdicts(Runner), list(EXAMPLES))

    def test_none_covers_a_wrong_output(self) -> None:
        self.assertEqual(self.verdicts(FaultyRunner), [DIFFERENT] * len(EXAMPLES))


if __name__ == "__main__":
    BSGREP = Path(sys.argv.pop(1)).resolve()
    if not is_the_oracle(GNU):
        sys.exit(SKIPPED)
    unittest.main()
