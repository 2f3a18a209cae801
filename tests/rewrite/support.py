"""What the tests of --diff and --write share. BSGREP names the program."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

BSGREP = os.path.abspath(os.environ["BSGREP"])
RENAME = [BSGREP, "--write", "--replace", "newer", "old"]
Tree = dict[str, bytes]

os.environ["LC_ALL"] = "C.UTF-8"


def renamed(content: bytes) -> bytes:
    return content.replace(b"old", b"newer")


class InFolder(unittest.TestCase):
    """Each test has `self.tree` to work in, and `self.beside` for all else."""

    def setUp(self) -> None:
        self.beside = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.beside)
        self.tree = self.beside / "tree"
        self.tree.mkdir()

    def plant(self, files: Tree) -> None:
        shutil.rmtree(self.tree)
        self.tree.mkdir()
        for name, content in files.items():
            (self.tree / name).parent.mkdir(exist_ok=True)
            (self.tree / name).write_bytes(content)

    def files(self) -> Tree:
        return {str(path.relative_to(self.tree)): path.read_bytes()
                for path in self.tree.rglob("*") if path.is_file()}

    def call(self, *words: Any, **options: Any) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(words, cwd=self.tree, capture_output=True, timeout=120, **options)
