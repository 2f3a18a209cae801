"""Random commands: options, patterns, a locale and files."""

import random
import shlex
from dataclasses import dataclass

from patterns import Patterns

# Each locale with its encoding and some of its letters. A surrogate stands for a raw byte.
LOCALES = {
    "C": ("ascii", "\udce9\udcc9\udcff\udc80"),
    "C.UTF-8": ("utf-8", "éÉжЖßſıİσςΣǅǆȺⱥ€字\U0001f600\u0301\u2003"),
    "en_US.UTF-8": ("utf-8", "éÉáÁжß€字"),
    "tr_TR.UTF-8": ("utf-8", "ıİıİçÇ"),
    "en_US.ISO-8859-1": ("latin-1", "éÉáßÿµ\xa0"),
    "tr_TR.ISO-8859-9": ("iso8859-9", "ıİıİçÇ"),
    "ru_RU.KOI8-R": ("koi8-r", "жЖёЁя"),
    "el_GR.ISO-8859-7": ("iso8859-7", "σΣάΆ\udcff"),
}
LOCALE_WEIGHTS = [8, 10, 2, 1, 1, 1, 1, 1]
ASCII = "cABiIsSkz019_ \t-.,*+?()[]{}|^$\\\r"
STRAY_BYTES = ["\udcff", "\udc80", "\udcc3", "\udce2\udc82"]

# Parts of é, ж and €, of which no two make a character.
PATTERN_STRAYS = ["\udcc3", "\udcd0", "\udce2\udc82", "\udcff", "a\udca9"]

MATCHING = ["-i", "-i", "-w", "-w", "-x", "-v", "-o", "-o", "-o", "--color=always", "-z", "-a"]
OTHERS = """
    -c -n -n -b -b -l -L -q -s -H -h -I -T -Z -U -y -m0 -m1 -m2 -A1 -B1 -C1 -A0 -B2 -2 -r
    --no-ignore-case --line-buffered --label=in --group-separator=## --no-group-separator
    --binary-files=text --binary-files=without-match --binary-files=binary --color=never
    --include=f1 --exclude=f[2] --count --max-count=3 --after=2 --only --invert -dskip
""".split()


@dataclass
class Command:
    locale: str
    syntax: str
    options: list[str]
    patterns: list[str]
    patterns_in_file: bool
    operands: list[str]
    texts: dict[str, str]  # by file name; "-" is standard input

    def encode(self, text: str) -> bytes:
        return text.encode(LOCALES[self.locale][0], "surrogateescape")

    def arguments(self) -> list[bytes]:
        given = [part for pattern in self.patterns for part in ("-e", pattern)]
        patterns = ["-f", "list"] if self.patterns_in_file else given
        words = [f"-{self.syntax}", *self.options, *patterns, *self.operands]
        return [self.encode(word) for word in words]

    def files(self) -> dict[str, bytes]:
        listed = {"list": "".join(pattern + "\n" for pattern in self.patterns)}
        texts = self.texts | (listed if self.patterns_in_file else {})
        return {name: self.encode(text) for name, text in texts.items()}

    def __str__(self) -> str:
        words = [word.decode("utf-8", "backslashreplace") for word in self.arguments()]
        return f"LC_ALL={self.locale} grep {shlex.join(words)}\n  files: {self.files()}"


def random_text(rng: random.Random, letters: list[str], terminator: str) -> str:
    kind = rng.random()
    odd = ["\0"] if kind < 0.06 else STRAY_BYTES if kind < 0.14 else []
    if terminator == "\0":
        odd = ["\n"]
    line_count = rng.choice([0, 1, 3, 8, 8, 20, 20, 150])
    lines = [
        "".join(rng.choices(letters * 3 + odd, k=rng.choice([0, 1, 2, 3, 4, 6, 9, 14, 70])))
        for _ in range(line_count)
    ]
    text = "".join(line + terminator for line in lines)
    return text[:-1] if rng.random() < 0.15 else text


def random_command(rng: random.Random) -> Command:
    locale = rng.choices(list(LOCALES), LOCALE_WEIGHTS)[0]
    letters = [*"aab ", *rng.choices(ASCII, k=3)]
    letters += rng.choices(LOCALES[locale][1], k=rng.choice([0, 2, 3]))
    syntax = rng.choice("EEEEGGGFP")
    options = rng.choices(MATCHING, k=rng.randint(0, 3)) + rng.choices(OTHERS, k=rng.randint(0, 3))
    rng.shuffle(options)

    has_strays = locale.endswith("UTF-8") and rng.random() < 0.05
    maker = Patterns(rng, syntax, letters, rng.choices(PATTERN_STRAYS, k=2) if has_strays else [])
    count = rng.choice([1, 1, 1, 1, 2, 3, 12, 70] if syntax == "F" else [1] * 12 + [2, 2, 3])
    patterns = [maker.pattern() for _ in range(count)]
    in_file = rng.random() < 0.15
    if in_file and rng.random() < 0.05:
        patterns = []

    operands = rng.choice(["", "", "f1", "f1", "f1", "f1 f2", "f1 - missing"]).split()
    if "-r" in options and not operands:
        operands = ["f1"]
    terminator = "\0" if "-z" in options else "\n"
    names = [name for name in operands or ["-"] if name != "missing"]
    texts = {name: random_text(rng, letters, terminator) for name in names}
    return Command(locale, syntax, options, patterns, in_file, operands, texts)
