"""Random trees: texts in several forms, links, repositories and ignore files."""

import gzip
import os
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Union

FILES = ["a.c", "b.c", "B.C", "b.py", "c.rs", "notes.txt", "README", "Makefile", ".hidden.c",
         "é.md", "two words.txt", "x.log", "a+", "[x].h"]
FOLDERS = ["src", "lib", "a", ".cache", "Build", "x.log"]
GLOBS = """
    *.c *.C *.py *.txt b.* a.c a a/ /a src src/ /src lib/ src/* src/** **/lib **/a/** src/**/*.c
    */*.c * ** .* .cache .hidden.c README /README readme build ?.c [ab].c [!a].c [a-c].* *.{c,py}
    {src,lib}/* *.log x.log/ é* \\[x].h a+ lib/a.c /*.c */ ./a.c src/a *e*
""".split()
ODD_GLOBS = ["[", "a{b", "a}", "[z-a]", "\\", "a**", "**.c", "#a.c", "\\#a", "a.c ", "two\\ w*", "",
             "!", "/", "{a,{b,c}}.c", "{,a}.c", "[^a].c", "[]a].c", "a.c\r", "src//a.c", "***"]
IGNORE_FILES = [".gitignore", ".gitignore", ".ignore", ".rgignore"]
ASCII = "cABkKsSiz019_\t-.,*+?()[]{}|^$\\#&~"
BEYOND_ASCII = "éÉжЖßẞſ\u212aıİσςΣǅⱥȺ€字٣²\U0001f600\u0301\u2003\u200d"
STRAY_BYTES = ["\udcff", "\udc80", "\udcc3", "\udce2\udc82"]


@dataclass(frozen=True)
class Link:
    target: str


Entry = Union[bytes, Link, None]  # None is a folder


@dataclass
class Tree:
    """Commands run in `work`. Beside it are `home`, and the files that options name."""

    letters: list[str]
    entries: dict[str, Entry]

    def plant(self, root: Path) -> None:
        (root / "work").mkdir(parents=True)
        for number, (name, entry) in enumerate(self.entries.items()):
            path = root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if entry is None:
                path.mkdir(exist_ok=True)
            elif isinstance(entry, Link):
                path.symlink_to(entry.target)
            else:
                path.write_bytes(entry)
                os.utime(path, (0, 1_000_000_000 + number * 7919 % 1009))

    def paths(self, kind: type) -> list[str]:
        return [name.removeprefix("work/") for name, entry in self.entries.items()
                if name.startswith("work/") and isinstance(entry, kind)]

    def __str__(self) -> str:
        return "\n".join(f"  {name}: {entry!r}" for name, entry in self.entries.items())


def random_text(rng: random.Random, letters: list[str]) -> bytes:
    kind = rng.random()
    odd = ["\0"] if kind < 0.08 else STRAY_BYTES if kind < 0.16 else ["\r"] if kind < 0.2 else []
    ending = "\r\n" if rng.random() < 0.15 else "\n"
    lengths = [0, 1, 2, 3, 4, 6, 9, 14, 40]
    text = "".join("".join(rng.choices(letters * 3 + odd, k=rng.choice(lengths))) + ending
                   for _ in range(rng.choice([0, 1, 2, 3, 3, 8, 8, 20])))
    text = text.removesuffix(ending) if rng.random() < 0.15 else text
    if 0.9 < kind:
        return ("\ufeff" + text).encode(rng.choice(["utf-8", "utf-16-le", "utf-16-be"]))
    return text.encode("utf-8", "surrogateescape")


def random_glob(rng: random.Random) -> str:
    glob = rng.choice(ODD_GLOBS if rng.random() < 0.04 else GLOBS)
    return "!" + glob if rng.random() < 0.3 else glob


def random_rules(rng: random.Random) -> bytes:
    return "".join(random_glob(rng) + "\n" for _ in range(rng.randint(1, 3))).encode()


def fill(rng: random.Random, tree: Tree, folder: str, depth: int) -> None:
    entries = tree.entries
    for name in rng.sample(FOLDERS, rng.randint(0, 3 - depth)):
        entries[f"{folder}/{name}"] = None
        fill(rng, tree, f"{folder}/{name}", depth + 1)
    for name in rng.sample(FILES, rng.randint(3, 6) if depth == 0 else rng.randint(0, 3)):
        entries.setdefault(f"{folder}/{name}", random_text(rng, tree.letters))
    for name in IGNORE_FILES:
        if rng.random() < 0.15:
            entries[f"{folder}/{name}"] = random_rules(rng)
    if rng.random() < (0.5 if depth == 0 else 0.07):
        entries[f"{folder}/.git/info/exclude"] = random_rules(rng) if rng.random() < 0.4 else b""
    if rng.random() < 0.15:
        entries[f"{folder}/link"] = Link(rng.choice(["a.c", "README", "src", "lib", ".", "gone"]))
    if rng.random() < 0.1:
        entries[f"{folder}/z.txt.gz"] = gzip.compress(random_text(rng, tree.letters), mtime=0)


def random_tree(rng: random.Random) -> Tree:
    letters = [*"aab ", *rng.choices(ASCII, k=3)]
    letters += rng.choices(BEYOND_ASCII, k=rng.choice([0, 2, 3]))
    tree = Tree(letters, {"rules": random_rules(rng), "more-rules": random_rules(rng)})
    fill(rng, tree, "work", 0)
    for name in [".gitignore", ".ignore", ".git/info/exclude", "home/.config/git/ignore"]:
        if rng.random() < 0.2:
            tree.entries[name] = random_rules(rng)
    tree.entries["config"] = (b"# a comment\n--smart-case\n\n  -n  \n"
                              b"--glob\n!*.py\n--type-add=w:*.c\n")
    return tree
