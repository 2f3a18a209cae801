"""--write, --diff followed by patch or git apply, and perl -pi must all give the same files.

For a long run, set ROUNDS, and SEED for other cases.
"""

import os
import random
import unittest
from typing import NamedTuple

from support import BSGREP, InFolder, Tree

NAMES = ["f", "sub/g", "two words", "tab\there", 'q"uote', "back\\slash", "new\nline", "é", "-x",
         "ends in a blank ", "\udcff", "esc\x1b"]
# Perl lets an empty match follow right on another and we do not, so none of these can have one.
PATTERNS = ["a", "ab|c", "(a+)(b?)", "^", "$", "^a", "(b)$", r"\b(\w)\w", "^.*$", "(a|b) (.)",
            "(?<=a)(b)", r"(.)\1"]
ACROSS_LINES = [r"a\n", r"\n(b)", r"(\w)\n+(\w)", r"(?s)c(.*?)c", r"\n"]
TEMPLATES = ["", "X", "a", "<$0>", "$0\n", "\n$0", "${1}", "${1}-${1}"]


class Edit(NamedTuple):
    options: list[str]
    perl: list[str]


def random_edit(rng: random.Random) -> Edit:
    spans_lines = rng.random() < 0.25
    pattern = rng.choice(ACROSS_LINES if spans_lines else PATTERNS)
    has_group = "(" in pattern.replace("(?", "")
    template = rng.choice([each for each in TEMPLATES if has_group or "1" not in each])
    options = ["-P", "--replace", template, "-e", pattern]
    substitute = f"s/{pattern}/{template.replace('$0', '$&')}/g"
    if spans_lines:
        return Edit([*options, "--multiline"], ["-0777", "-e", substitute])

    more, condition = rng.choice([
        ([], "1"), ([], "1"), (["--and", "c"], "/c/"), (["--not", " "], "!/ /"),
        (["-m2"], f"/{pattern}/ && $seen{{$ARGV}}++ < 2")])
    script = f'$end = s/(\\r?\\n)\\z// ? $1 : ""; {substitute} if {condition}; $_ .= $end'
    return Edit([*options, *more], ["-e", script])


def random_text(rng: random.Random, endings: list[str]) -> bytes:
    letters = rng.choice(["aabc ", "abc xxxxxxxxxxxxxxxxxxxxxxxx", "-+\\@a"])
    ending = rng.choice(endings)
    lines = ["".join(rng.choices(letters, k=rng.randint(0, 5)))
             for _ in range(rng.choice([0, 1, 2, 9, 40]))]
    return (ending.join(lines) + ending * (rng.random() < 0.7)).encode()


class Agreement(InFolder):
    def after(self, before: Tree, *words: str, feed: bytes = b"") -> Tree:
        self.plant(before)
        done = self.call(*words, input=feed)
        self.assertIn(done.returncode, (0, 1) if words[0] == BSGREP else (0,), done)
        return self.files()

    def check_patches(self, before: Tree, expected: Tree, options: list[str]) -> None:
        self.plant(before)
        diff = self.call(BSGREP, "--diff", *options, "-r", ".")
        self.assertEqual((diff.stderr, self.files()), (b"", before))
        self.assertEqual(bool(diff.stdout), expected != before)
        if diff.stdout:
            for tool in (["patch", "-p1", "--fuzz=0"], ["git", "apply", "--whitespace=nowarn"]):
                self.assertEqual(self.after(before, *tool, feed=diff.stdout), expected, tool)

    def test_random_edits(self) -> None:
        for number in range(int(os.environ.get("ROUNDS", 60))):
            rng = random.Random(f"{os.environ.get('SEED', 1)}/{number}")
            options, perl = random_edit(rng)
            endings = ["\n"] if "--multiline" in options else ["\n", "\r\n"]
            before = {name: random_text(rng, endings) for name in rng.sample(NAMES, 4)}
            os.environ["BSGREP_BLOCK_SIZE"] = rng.choice(["1", "16", "100000"])
            options.append(rng.choice(["-j1", "-j3"]))
            with self.subTest(number=number, options=options, before=before):
                expected = self.after(before, "perl", "-pi", *perl, *(f"./{n}" for n in before))
                self.assertEqual(self.after(before, BSGREP, "--write", *options, "-r"), expected)
                self.check_patches(before, expected, [*options, f"-C{rng.randint(1, 4)}"])
        del os.environ["BSGREP_BLOCK_SIZE"]

    def test_each_encoding_is_written_back(self) -> None:
        text = "первый old\r\n" + "ab\n" * 9 + "old и old"
        marked = [(f"utf-{name}", "\ufeff", []) for name in ("8", "16-le", "16-be", "32-le")]
        named = [(name, "", ["--encoding", name]) for name in ("koi8-r", "euc-jp", "iso-2022-jp")]
        for encoding, mark, options in marked + named:
            with self.subTest(encoding):
                before = {"f": (mark + text).encode(encoding)}
                expected = {"f": (mark + text.replace("old", "новый")).encode(encoding)}
                options += ["--replace", "новый", "old"]
                self.assertEqual(self.after(before, BSGREP, "--write", *options, "f"), expected)
                self.check_patches(before, expected, options)

    def test_a_hunk_too_long_for_memory(self) -> None:
        before = {"f": b"".join(b"a line %090d\n" % number for number in range(12_000))}
        expected = {"f": before["f"].replace(b"a line", b"the line")}
        self.check_patches(before, expected, ["--replace", "the", "^a"])


if __name__ == "__main__":
    unittest.main()
