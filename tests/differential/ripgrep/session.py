"""Runs calls through both programs in one tree, and takes out of the outcomes what may vary."""

import os
import re
import shutil
from pathlib import Path

from ripgrep.calls import Call
from ripgrep.trees import Tree
from runner import Outcome, spawn

TIMES = re.compile(rb'"elapsed(_total)?":\{[^}]*\}|\d+\.\d{6} seconds')


class Session:
    def __init__(self, ours: Path, theirs: Path, folder: Path, is_old: bool) -> None:
        self.ours = ours.resolve()
        self.theirs = theirs.resolve()
        self.root = folder / "tree"
        self.is_old = is_old
        self.tree = Tree([], {})
        self.environment = {name: value for name, value in os.environ.items() if "BSGREP_" in name}
        self.environment |= {"HOME": str(self.root / "home"), "PATH": os.defpath}

    def enter(self, tree: Tree) -> None:
        if tree is self.tree:
            return
        shutil.rmtree(self.root, ignore_errors=True)
        tree.plant(self.root)
        os.chdir(self.root / "work")
        self.tree = tree

    def run(self, program: Path, call: Call) -> Outcome:
        config = {"RIPGREP_CONFIG_PATH": "../config"} if call.reads_config else {}
        words = [os.fsencode(word) for word in ["rg", *call.words()]]
        environment = self.environment | config
        status, output, errors = spawn(program, words, environment, call.standard_input)
        output = TIMES.sub(b"TIME", output)
        if not call.is_ordered() and (call.standard_input is None or call.operands):
            output = in_order(output) if self.walks(call) else output
        # Ripgrep 13 words its messages otherwise.
        return Outcome(status, output, b"" if self.is_old else in_order(errors))

    @staticmethod
    def walks(call: Call) -> bool:
        return len(call.operands) != 1 or os.path.isdir(call.operands[0])

    def outcomes(self, call: Call) -> tuple[Outcome, Outcome]:
        """Ripgrep's, then ours."""
        return self.run(self.theirs, call), self.run(self.ours, call)


def in_order(text: bytes) -> bytes:
    """A pattern's fault is one message, whose lines keep their order."""
    return text if b"regex" in text else b"\n".join(sorted(text.split(b"\n")))
