"""Random calls of ripgrep. Each leans towards patterns, output or the choice of files."""

import random
import shlex
from dataclasses import dataclass
from typing import Optional

from ripgrep.expressions import Expressions
from ripgrep.trees import Link, Tree, random_glob, random_text

Option = tuple[str, ...]


def options(text: str) -> list[Option]:
    return [tuple(shlex.split(words)) for line in text.splitlines() for words in line.split(" ; ")
            if words.strip()]


# Each pair has the options that ripgrep 13 treats as 15 does, and then the others.
MATCHING = options("-i ; -i ; -S ; -s ; -x ; -v ; -F ; -a"), options("""
    -w ; -w ; -U ; -U ; -U ; -U --multiline-dotall ; --crlf ; --crlf ; --no-unicode ; --null-data
    -P ; --engine auto ; --no-multiline ; --no-crlf ; --unicode ; --no-fixed-strings
    --no-invert-match ; --engine=default ; --auto-hybrid-regex ; --no-pcre2 ; --no-text
""")
REPORTS = options("""
    -n ; -c ; -ob ; -ob ; --count-matches ; -r '<$0|$1|$2|${n}>' ; -r '<$0|$1|$2|${n}>'
"""), options("--json ; --json ; --vimgrep")
OUTPUT = options("""
    -n ; -n ; -N ; -b ; -o ; -o ; -c ; --count-matches ; -l ; --files-without-match ; -q ; -H ; -I
    -0 ; -A1 ; -B1 ; -A 2 ; -B2 ; --column ; --heading ; --no-heading ; -r X ; -r '' ; -r '$1$$'
    --replace=[$0] ; --include-zero ; --context-separator=## ; --no-context-separator
    --field-match-separator '\\t' ; --field-context-separator= ; --path-separator=: ; --no-messages
    --line-buffered ; --block-buffered ; --no-mmap ; --color=never ; -j1 ; -j 3
"""), options("""
    -C1 ; -C1 ; -C 2 ; -C0 ; -A0 ; -m1 ; -m2 ; -m0
    --passthru ; --json ; --json ; --vimgrep ; --stats
    --color=always ; --color=always ; --color ansi ; -p ; --trim ; -M5 ; -M 12 ; -M0
    -M8 --max-columns-preview ; --stop-on-nonmatch ; --binary ; --mmap ; --no-json ; --no-stats
    --no-column ; --no-trim ; --no-byte-offset ; --no-include-zero ; --context-separator=
    -p --colors match:fg:blue --colors path:style:underline ; -p --colors line:none
    -p --colors highlight:bg:0,128,255 ; -p --colors match:style:intense --colors column:fg:0x33
    --color=always --hyperlink-format=vscode ; -p --hyperlink-format 'x://{host}{path}#{line}'
    -E latin1 ; -E none ; -E utf-16le ; -E utf-8 ; --no-encoding ; -z ; --no-search-zip ; --pre cat
    --pre rev --pre-glob *.c ; --no-pre ; --no-config ; --dfa-size-limit 1M ; --regex-size-limit=1G
""")
CHOICE = options("""
    --hidden ; --hidden ; -u ; -uu ; --no-ignore ; --no-ignore-vcs ; --no-hidden
    --no-ignore-parent ; --no-ignore-global ; --no-ignore-exclude ; -L ; -tc
    -t py ; -Tc ; --type-not txt ; --type-add 'w:*.log' -tw ; --max-depth 1 ; --max-depth=2
    --max-filesize 30 ; --max-filesize=1K ; --ignore-file ../rules ; --ignore-file=../more-rules
    --no-ignore-files ; --glob-case-insensitive ; --ignore-file-case-insensitive ; --one-file-system
"""), options("""
    -. ; -uuu ; -d0 ; -d 1 ; --maxdepth 3 ; --ignore ; --ignore-vcs ; --ignore-dot ; --ignore-parent
    --require-git ; --no-follow ; -tall ; -Tall ; --type-clear c ; --type-add w:include:c,py -Tw
    --no-ignore-messages ; --no-ignore-dot ; --ignore-file missing ; -t nothing ; --no-require-git
""")
ORDERS = options("--sort path ; --sort=path ; --sort path"), options("""
    --sort-files ; --sortr path ; --sort modified ; --sortr=modified
""")

# Ripgrep 13 refuses two of a kind, or ranks them otherwise.
RIVALS = [("-c", "--count-matches", "-l", "--files-without-match", "-q"), ("-r", "--replace"),
          ("-u", "-uu", "--no-hidden")]


@dataclass
class Call:
    options: list[Option]
    patterns: list[str]
    operands: list[str]
    standard_input: Optional[bytes] = None
    reads_config: bool = False

    def words(self) -> list[str]:
        given = [word for option in self.options for word in option]
        if len(self.patterns) == 1 and "--files" not in given:
            return [*given, "--", *self.patterns, *self.operands]
        return [*given, *(f"--regexp={pattern}" for pattern in self.patterns), *self.operands]

    def has(self, *words: str) -> bool:
        return any(word in option for word in words for option in self.options)

    def is_ordered(self) -> bool:
        return any(option[0].startswith("--sort") for option in self.options)

    def __str__(self) -> str:
        config = "RIPGREP_CONFIG_PATH=../config " * self.reads_config
        piped = "" if self.standard_input is None else f"\n  input: {self.standard_input!r}"
        return f"{config}rg {shlex.join(self.words())}{piped}"


class Calls:
    """With `is_old`, only what ripgrep 13 does as 15 does."""

    def __init__(self, rng: random.Random, tree: Tree, is_old: bool) -> None:
        self.rng = rng
        self.tree = tree
        self.is_old = is_old

    def some(self, pair: tuple[list[Option], list[Option]], least: int, most: int) -> list[Option]:
        choices = pair[0] if self.is_old else pair[0] + pair[1]
        return self.rng.choices(choices, k=self.rng.randint(least, most))

    def call(self) -> Call:
        call = self.rng.choice([self.about_patterns, self.about_output, self.about_files])()
        self.rng.shuffle(call.options)
        for names in RIVALS if self.is_old else []:
            for rival in [each for each in call.options if each[0].split("=")[0] in names][1:]:
                call.options.remove(rival)
        return call

    def with_patterns(self, call: Call, elaborate: float) -> Call:
        maker = Expressions(self.rng, self.tree.letters, self.is_old)
        maker.spans_lines = call.has("-U")
        make = maker.pattern if self.rng.random() < elaborate else maker.simple
        count = self.rng.choice([1] * 10 + [2, 2, 3])
        call.patterns = [maker.word() if call.has("-F") else make() for _ in range(count)]
        return call

    def about_patterns(self) -> Call:
        text = random_text(self.rng, self.tree.letters)
        chosen = self.some(MATCHING, 0, 2) + self.some(REPORTS, 1, 1)
        return self.with_patterns(Call(chosen, [], [], text), 1)

    def about_output(self) -> Call:
        rng = self.rng
        call = Call(self.some(MATCHING, 0, 2) + self.some(OUTPUT, 1, 5), [], [])
        kind = rng.random()
        if kind < 0.2:
            call.standard_input = random_text(rng, self.tree.letters)
        if 0.15 < kind < 0.75:
            call.operands = rng.choices(self.tree.paths(bytes), k=rng.choice([1, 1, 1, 2]))
            call.operands += ["-"] * (kind < 0.2) + ["missing"] * (rng.random() < 0.03)
        if len(call.operands) > 1 or kind >= 0.75:
            call.options += self.some(ORDERS, 1, 1)
        call.reads_config = rng.random() < 0.05
        return self.with_patterns(call, 0.1)

    def about_files(self) -> Call:
        rng = self.rng
        call = Call(self.some(CHOICE, 0, 4) + self.some(ORDERS, 0, 1), [], [])
        for _ in range(rng.choice([0, 0, 0, 1, 1, 2])):
            call.options.append((rng.choice(["-g", "-g", "--iglob"]), random_glob(rng)))
        folders = self.tree.paths(type(None))
        places = [".", "./", "../work", *folders, *(f"./{name}/" for name in folders),
                  *self.tree.paths(Link), *self.tree.paths(bytes)[:3]]
        call.operands = rng.choices(places, k=rng.choice([0, 0, 1, 1, 2]))
        if rng.random() < 0.7:
            call.options.append(("--files",))
            return call
        call.options += rng.choice([[], [("-l",)], [("-c",)]])
        return self.with_patterns(call, 0)
