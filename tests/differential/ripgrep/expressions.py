"""Random patterns in ripgrep's syntax, over letters that the random files share."""

import random

CLASSES = "alnum alpha ascii blank digit lower ^lower print punct space upper word ^word".split()
RANGES = ["a-c", "a-z", "A-Z", "0-9", "!-/", "b-b", r"\x00-\x7f", r"\t-\r"]
WIDE_RANGES = ["à-ÿ", r"\x80-\xff", r"\u0400-\u{4ff}", r"a-\x{10FFFF}"]
SHORTHANDS = r"\w \w \W \d \D \s \s \S".split()
PROPERTIES = r"""
    \pL \PL \pN \p{Lu} \P{Ll} \p{Greek} \p{sc=Cyrl} \p{scx:Han} \p{gc!=L} \p{Emoji} \p{any}
    \p{Alphabetic} \p{White_Space} \p{age=3.0} \p{wb=ALetter} \p{gcb=Extend} \p{sb=Upper} \p{isMark}
""".split()
ANCHORS = r"^ ^ $ $ \b \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half} \A \z".split()
FLAGS = "i i -i s U x".split()
NEW_FLAGS = "-u -u u -m R i-u sm".split()
FRAGMENTS = r"""
    ( ( ) ) (? (?: (?i) (?x) (?-u) (?P<n> (?<m> (?= (?<! i - : < > | * + ? { } {1} {,2} {2,1} {1, ,
    1 2 ^ $ . \ [ [ ] ] [^ && -- ~~ [: :] [:alpha:] \1 \b \b{ start \w \d \x \x6 \u \p \p{ L = \n \r
    \x00 \xff \e \z # é a a b b
""".split() + [" ", "\n"]


class Expressions:
    """With `is_old`, only what ripgrep 13 reads as 15 does."""

    def __init__(self, rng: random.Random, letters: list[str], is_old: bool) -> None:
        self.rng = rng
        self.letters = letters
        self.is_old = is_old
        self.spans_lines = False
        self.names = ["n", "m"]

    def pick(self, always: list[str], newer: list[str]) -> str:
        return self.rng.choice(always if self.is_old else always + newer)

    def word(self) -> str:
        return "".join(self.rng.choices(self.letters, k=self.rng.randint(1, 2)))

    def simple(self) -> str:
        if self.rng.random() < 0.5:
            return self.quoted(self.word())
        across = [r"a\n", r"\n\w", r"\s+", r"a[^b]*b", r"\n\n", "(?s)a.+?b"] * self.spans_lines
        return self.pick(["a", "b", "a+", "(a)(b)?", r"\w+", "^a", "b$", "a|b ", "a.", "[ab]{2}"],
                         ["", "a*", "^", "$", r"\b", "^$"] + across * 2)

    def pattern(self) -> str:
        if self.rng.random() < 0.15 and not self.is_old:
            return "".join(self.rng.choices(FRAGMENTS, k=self.rng.randint(1, 6)))
        # In ripgrep 13 the flags of one pattern last into the next.
        return f"(?:{self.choice(2)})" if self.is_old else self.choice(2)

    def quoted(self, text: str) -> str:
        return "".join("\\" + c if c in "$*.[]\\^()+?{}|#&~-" else c for c in text)

    def choice(self, depth: int) -> str:
        return "|".join(self.sequence(depth) for _ in range(self.rng.choice([1, 1, 1, 2, 3])))

    def sequence(self, depth: int) -> str:
        least = 0 if self.rng.random() < 0.1 and not self.is_old else 1
        count = self.rng.randint(least, 4 if depth == 2 else 2)
        # Ripgrep 13 has other ideas of empty matches, and of ^ after a match.
        return "".join(self.piece(depth) for _ in range(count)) + "[ab ]" * self.is_old

    def piece(self, depth: int) -> str:
        kind = self.rng.random()
        if kind < 0.12 and not self.is_old:
            return self.rng.choice(ANCHORS)
        if kind < 0.16:
            return f"(?{self.pick(FLAGS, NEW_FLAGS)})" + self.atom(depth)
        return self.atom(depth) + (self.repeat() if self.rng.random() < 0.35 else "")

    def repeat(self) -> str:
        sign = self.rng.choice("* * + + ? ? {0} {1} {2} {0,2} {1,2} {2,}".split())
        return sign + "?" * (self.rng.random() < 0.3)

    def letter(self) -> str:
        c = self.rng.choice(self.letters)
        return f"\\x{{{ord(c):x}}}" if self.rng.random() < 0.05 else self.quoted(c)

    def atom(self, depth: int) -> str:
        kind = self.rng.random()
        if self.spans_lines and kind < 0.12:
            return self.rng.choice([r"\n", r"\n", r"\r?\n", "(?s:.)"])
        if kind < 0.45:
            return self.letter()
        if kind < 0.62:
            return self.pick([".", ".", ".", *SHORTHANDS], [r"(?-u:\xc3)", r"(?-u:[\x80-\xff])"])
        if kind < 0.66:
            return self.rng.choice(PROPERTIES)
        if kind < 0.78 or depth == 0:
            return self.bracket(0 if self.is_old else 2)
        opening = self.rng.choice(["(", "(", "(", "(?:", f"(?{self.pick(FLAGS, NEW_FLAGS)}:"])
        if self.names and self.rng.random() < 0.15:
            opening = self.pick(["(?P<"], ["(?<"]) + self.names.pop() + ">"
        return opening + self.choice(depth - 1) + ")"

    def bracket(self, depth: int) -> str:
        body = self.items(depth)
        while self.rng.random() < 0.15 and not self.is_old:
            body += self.rng.choice(["&&", "--", "~~"]) + self.items(depth)
        return self.rng.choice(["[", "[", "[", "[^", "[^", "[]", "[-"]) + body + "]"

    def items(self, depth: int) -> str:
        return "".join(self.item(depth) for _ in range(self.rng.randint(1, 3)))

    def item(self, depth: int) -> str:
        kind = self.rng.random()
        if kind < 0.2:
            return self.pick(RANGES, WIDE_RANGES)
        if kind < 0.3 and not self.is_old:
            return f"[:{self.rng.choice(CLASSES)}:]"
        if 0.3 < kind < 0.45 and not self.is_old:
            return self.rng.choice(SHORTHANDS * 3 + PROPERTIES)
        return self.bracket(depth - 1) if kind > 0.93 and depth > 0 else self.letter()
