"""A search with --index prints what one without it does, whatever befalls the tree or the index.

BSGREP names the program, and BSGREP_TEST_ROUNDS multiplies the rounds of the random test.
"""

import gzip
import io
import os
import random
import shutil
import subprocess
import tarfile
import tempfile
import time
import unicodedata
import unittest
from pathlib import Path

BSGREP = os.path.abspath(os.environ["BSGREP"])
ROUNDS = 6 * int(os.environ.get("BSGREP_TEST_ROUNDS", "1"))
# All have six bytes, so that one can take another's place without changing the size of a file.
WORDS = ["needle", "NEEDLE", "thread", "bobbin", "cafés", "ΣΟΦ", "kelvin", "\u212Aelv", "x_9_y_"]
QUERIES = [["needle"], ["-i", "needle"], ["-l", "bobbin|thread"], ["-n", "-C1", "nee+dle"],
           ["-F", "-e", "kelvin", "-e", "x_9_y"], ["-i", "kelv"], ["cafés"], ["-i", "σοφ"],
           ["-P", "(?<=thr)ead"], ["needle", "--and", "thread"], ["needle", "--not", "bobbin"],
           ["--fuzzy", "bobbin thraed"], ["-c", "thread"], ["-L", "thread"], ["-v", "needle"],
           ["--decompress", "bobbin"], ["--archives", "thread"], ["-w", r"(need)le \1le"],
           ["-l", "--scope=file", "needle", "--not", "kelvin"], ["--multiline", r"bobbin\s+thread"]]


def let_stamps_settle():
    """A file is recorded once it is a second old, or three where times are in whole seconds."""
    time.sleep(3.1 if os.stat(tempfile.gettempdir()).st_ctime_ns % 10**9 == 0 else 1.1)


class Tree:
    """A folder to search, with a cache of its own."""

    def __init__(self, add_cleanup):
        top = Path(tempfile.mkdtemp())
        add_cleanup(shutil.rmtree, top)
        self.root = top / "tree"
        self.root.mkdir()
        self.cache = top / "cache" / "bsgrep"
        self.environment = os.environ | {"XDG_CACHE_HOME": str(top / "cache"), "LC_ALL": "C.UTF-8"}
        self.environment.pop("BSGREP_INDEX", None)

    def start(self, *words, **variables):
        return subprocess.Popen([BSGREP, *words], cwd=self.root, env=self.environment | variables,
                                stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def run(self, *words, **variables):
        return finished(self.start(*words, **variables))

    def files(self):
        return sorted(path for path in self.root.rglob("*") if path.is_file())

    def folders(self):
        return [self.root, *sorted(path for path in self.root.rglob("*") if path.is_dir())]

    def segments(self):
        return sorted(self.cache.glob("*/*"))

    def opened(self, *words):
        """The names of the tree's files that a search opens."""
        log = self.root.parent / "calls"
        subprocess.run(["strace", "-fo", log, "-e", "trace=openat", BSGREP, *words], cwd=self.root,
                       env=self.environment | {"ASAN_OPTIONS": "detect_leaks=0"},
                       capture_output=True, check=True)
        calls = log.read_text()
        return {path.name for path in self.files() if f'{path.name}"' in calls}


def finished(process):
    output, errors = process.communicate(timeout=120)
    return process.returncode, output, errors


def random_content(rng):
    words = rng.sample(WORDS, rng.randint(1, 3)) + ["hay", "straw"]
    text = "".join(rng.choice(words) + rng.choice(" \n") for _ in range(rng.randint(0, 12)))
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        member = tarfile.TarInfo("member")
        member.size = len(text.encode())
        archive.addfile(member, io.BytesIO(text.encode()))
    # The padding puts a word across the end of the first piece that the index reads.
    return rng.choice([text.encode()] * 8 + [
        text.encode("utf-16"), text.encode("utf-8-sig"), b"\0" + text.encode(), packed.getvalue(),
        unicodedata.normalize("NFD", text).encode(), gzip.compress(text.encode()),
        b"\n" * (65536 - rng.randint(0, 8)) + text.encode()])


def change_tree(tree, rng):
    fresh = rng.choice(tree.folders()) / f"n{rng.randrange(10**9)}"
    file = rng.choice(tree.files() or [None])
    change = rng.choice(["add", "add", "folder", "edit", "forge", "forge", "rename", "swap",
                         "delete", "move folder"]) if file else "add"
    if change in ("add", "edit"):
        (fresh if change == "add" else file).write_bytes(random_content(rng))
    elif change == "folder":
        fresh.mkdir()
        (fresh / "first").write_bytes(random_content(rng))
    elif change == "forge":
        # The size, the inode and the time of modification all stay.
        before = file.stat()
        with file.open("r+b") as opened:
            opened.write(rng.choice(WORDS).encode()[:before.st_size])
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    elif change == "rename":
        file.rename(fresh)
    elif change == "swap":
        file.rename(rng.choice(tree.files()))
    elif change == "delete":
        file.unlink()
    elif file.parent != tree.root:
        file.parent.rename(tree.root / fresh.name)


def damage_index(tree, rng):
    for segment in tree.segments():
        content = bytearray(segment.read_bytes())
        at = rng.randrange(len(content) + 1)
        harm = rng.choice(["none", "none", "flip", "zero", "cut", "delete"])
        if harm == "flip":
            content[at:at + 1] = bytes(byte ^ 1 << rng.randrange(8) for byte in content[at:at + 1])
        elif harm == "zero":
            content[at:at + 512] = bytes(len(content[at:at + 512]))
        segment.write_bytes(content[:at] if harm == "cut" else content)
        if harm == "delete":
            segment.unlink()


class Random(unittest.TestCase):
    def check(self, tree, rng):
        for query in rng.sample(QUERIES, 3):
            words = ["-r", *query, os.path.relpath(rng.choice([tree.root, *tree.folders()[:2]]),
                                                   tree.root)]
            at_once = [tree.start("--index", *words) for _ in range(2)]
            expected = tree.run(*words)
            for search in at_once:
                self.assertEqual(finished(search), expected, words)

    def test_the_output_is_always_that_of_a_plain_search(self):
        rng = random.Random(1)
        # Several trees share each wait.
        trees = [Tree(self.addCleanup) for _ in range(4)]
        for number in range(ROUNDS):
            for tree in trees:
                for _ in range(8 if number else 80):
                    change_tree(tree, rng)
                self.check(tree, rng)
            let_stamps_settle()
            for tree in trees:
                killed = tree.start("--index", "-r", "needle")
                time.sleep(rng.random() * 0.01)
                killed.kill()
                finished(killed)
                self.check(tree, rng)
                if rng.random() < 0.4:
                    damage_index(tree, rng)
                    self.check(tree, rng)
                tree.run("--index", "-r", "needle")
                self.assertTrue(tree.segments())


class Kept(unittest.TestCase):
    FOUND = (0, b"sub/wanted:needle\n", b"")

    @classmethod
    def setUpClass(cls):
        cls.trees = [Tree(cls.addClassCleanup) for name in dir(cls) if name.startswith("test_")]
        for tree in cls.trees:
            (tree.root / "sub").mkdir()
            (tree.root / "sub" / "wanted").write_text("needle\n")
            for number in range(300):
                (tree.root / ("sub" if number % 2 else ".") / f"hay{number}").write_text("straw\n")
        let_stamps_settle()

    def setUp(self):
        self.tree = self.trees.pop()
        self.assertEqual(self.tree.run("-r", "needle", BSGREP_INDEX="1"), self.FOUND)

    def test_only_files_that_may_match_are_opened_also_from_a_subfolder(self):
        self.assertEqual(len(self.tree.opened("-r", "needle")), 301)
        for option in ("--index", "--index=trust"):
            self.assertEqual(self.tree.opened("-r", option, "needle"), {"wanted"})
            self.assertEqual(self.tree.opened("-r", option, "needle", "sub"), {"wanted"})
        self.assertEqual(len(list(self.tree.cache.iterdir())), 1)

    def test_it_is_private_and_outside_the_tree(self):
        self.assertEqual(len(self.tree.files()), 301)
        for path in [self.tree.cache, *self.tree.cache.rglob("*")]:
            self.assertEqual(path.stat().st_mode & 0o077, 0, path)

    def test_one_changed_file_leaves_the_rest_as_it_is(self):
        [first] = self.tree.segments()
        (self.tree.root / "hay0").write_text("needle\n")
        self.assertEqual(self.tree.run("-rl", "--index=trust", "needle")[1], b"sub/wanted\n")
        let_stamps_settle()
        self.assertIn(b"hay0\n", self.tree.run("-rl", "--index", "needle")[1])
        self.assertEqual([path == first for path in self.tree.segments()], [True, False])
        self.assertIn(b"hay0\n", self.tree.run("-rl", "--index=trust", "needle")[1])

    def test_a_cache_that_is_full_or_cannot_be_written_costs_only_time(self):
        shutil.rmtree(self.tree.cache)
        self.assertEqual(self.tree.run("-r", "--index", "needle", BSGREP_INDEX_CAP="0"), self.FOUND)
        self.assertEqual(self.tree.segments(), [])
        self.assertEqual(self.tree.run("-r", "--index", "needle", XDG_CACHE_HOME="/dev/null/x"),
                         self.FOUND)

    def test_it_is_shown_and_dropped(self):
        root = os.fsencode(self.tree.root.resolve())
        self.assertRegex(self.tree.run("--index-info")[1],
                         rb"cap of 2000\.0 MB\n0\.1 MB\t" + root + b"\n")
        self.assertEqual(self.tree.run("--index-drop")[1], b"dropped the index of " + root + b"\n")
        self.assertEqual(self.tree.segments(), [])


if __name__ == "__main__":
    unittest.main()
