"""Random patterns in each syntax, over letters that the random files share."""

import random

CLASSES = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split()
RANGES = ["a-c", "a-z", "A-Z", "0-9", "h-j", "A-C", "1-5", "!-/", "b-b"]
FRAGMENTS = r"""
    ( ) \( \) | \| * + ? \+ \? { } \{ \} {1} {,2} {2,1} {1, \{1\} \{,\} \{1,x\} , 1 2 ^ $ . \
    [ ] [^ - [: :] [. .] [= =] [:alpha:] [[:digit:]] [:x:] \1 \< \> \b \w \. \- \a a a b b
""".split()
PERL_ATOMS = r"\d \D \h \K \x61 \pL (?i) \A \z \Z \n (?=a) (?!b) (?<=a) (?<!\s) [\s,] [^\W]".split()


class Patterns:
    """Makes patterns in one syntax: E, G, F or P."""

    def __init__(self, rng: random.Random, syntax: str, letters: list[str],
                 strays: list[str]) -> None:
        self.rng = rng
        self.syntax = syntax
        self.letters = letters
        self.literals = letters + strays
        self.opened = 0
        self.closed: list[int] = []

    def pattern(self) -> str:
        self.opened, self.closed = 0, []
        kind = self.rng.random()
        if self.syntax == "F":
            return self.word(0 if kind < 0.03 else 1)
        if kind < 0.15:
            return self.operator("|").join(self.quoted(self.word(1)) for _ in self.some(1, 3))
        if kind < 0.3:
            return "".join(self.rng.choice(FRAGMENTS) for _ in self.some(0, 6))
        return self.alternation(2)

    def some(self, least: int, most: int) -> range:
        return range(self.rng.randint(least, most))

    def word(self, least: int) -> str:
        return "".join(self.rng.choice(self.literals) for _ in self.some(least, 3))

    def operator(self, text: str) -> str:
        return "\\" + text if self.syntax == "G" else text

    def quoted(self, text: str) -> str:
        special = "$*.[\\^" + ("" if self.syntax == "G" else "()+?{|")
        return "".join("\\" + c if c in special else c for c in text)

    def alternation(self, depth: int) -> str:
        count = self.rng.choice([1, 1, 1, 2, 3])
        return self.operator("|").join(self.sequence(depth) for _ in range(count))

    def sequence(self, depth: int) -> str:
        least = 0 if self.rng.random() < 0.1 else 1
        body = "".join(self.piece(depth) for _ in self.some(least, 4 if depth == 2 else 2))
        return "^" * (self.rng.random() < 0.12) + body + "$" * (self.rng.random() < 0.12)

    def piece(self, depth: int) -> str:
        kind = self.rng.random()
        if kind < 0.08:
            return self.rng.choice([r"\b", r"\B", r"\<", r"\>", r"\b", r"\`", r"\'"])
        if kind < 0.25 and self.syntax == "P":
            return self.rng.choice(PERL_ATOMS)
        return self.atom(depth) + (self.repeat() if self.rng.random() < 0.3 else "")

    def atom(self, depth: int) -> str:
        kind = self.rng.random()
        if self.closed and kind < 0.15:
            return f"\\{self.rng.choice(self.closed)}"
        if kind < 0.55:
            return self.quoted(self.rng.choice(self.literals))
        if kind < 0.7:
            return self.rng.choice([".", ".", r"\w", r"\W", r"\s", r"\S"])
        if kind < 0.85 or depth == 0:
            return self.bracket()
        self.opened += 1
        number = self.opened
        inside = self.alternation(depth - 1)
        self.closed += [number] if number <= 9 else []
        return self.operator("(") + inside + self.operator(")")

    def repeat(self) -> str:
        if self.rng.random() < 0.7:
            return self.rng.choice(["*", self.operator("+"), self.operator("?")])
        bounds = self.rng.choice(["0", "1", "2", "3", "0,1", "1,2", "2,4", "2,", "0,", ",2"])
        return self.operator("{") + bounds + self.operator("}")

    def bracket(self) -> str:
        items = "".join(self.bracket_item() for _ in self.some(1, 3))
        opening = self.rng.choice(["[", "[", "[", "[^", "[^", "[]", "[^]"])
        return opening + items + self.rng.choice(["]", "]", "]", "-]"])

    def bracket_item(self) -> str:
        kind = self.rng.random()
        if kind < 0.25:
            return self.rng.choice(RANGES)
        if kind < 0.42:
            return f"[:{self.rng.choice(CLASSES)}:]"
        if kind < 0.45:
            return self.rng.choice(["[=a=]", "[=b=]", "[.a.]", "[.-.]"])
        return self.rng.choice([c for c in self.letters if c not in "-[]^"])
