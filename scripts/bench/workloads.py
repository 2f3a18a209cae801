"""The files that list workloads.

A comment says what a workload is, and the line below it gives `NAME | GROUP | ARGUMENTS`, as GNU
grep -E takes them; `< FILE` feeds FILE through a pipe. Where the tools need different arguments,
the line is `NAME | GROUP`, and an indented command for each tool follows.
"""
import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

OURS = "bsgrep"
OUR_NAMES = (OURS, "bsrg")
UNORDERED_GROUPS = ("tree", "index", "archive")  # the peers' order of files varies


@dataclass
class Workload:
    name: str
    group: str
    description: str
    commands: dict[str, list[str]] = field(default_factory=dict)  # by label
    piped: str | None = None

    def add(self, argv: list[str]) -> None:
        """A tool's second command is labelled with a prime."""
        label = OURS if argv[0] in OUR_NAMES else argv[0]
        self.commands[label + "′" * (label in self.commands)] = argv

    def add_for_all(self, arguments: list[str]) -> None:
        if arguments[-2:-1] == ["<"]:
            arguments, self.piped = arguments[:-2], arguments[-1]
        is_fixed = any(re.fullmatch(r"-\w*F\w*", word) for word in arguments)
        # ripgrep recurses and skips binary files unasked; -r and -I mean other things there.
        for_rg = [re.sub("[rI]", "", word) if re.fullmatch("-[a-zA-Z]+", word) else word
                  for word in arguments]
        self.add(["grep", *([] if is_fixed else ["-E"]), *arguments])
        self.add(["rg", "-uu", "--no-config", "--no-heading", *(w for w in for_rg if w != "-")])
        self.add(["ugrep", "--hidden", *arguments])
        self.add([OURS, *arguments])


def load(path: Path) -> list[Workload]:
    workloads: list[Workload] = []
    comment = ""
    for line in filter(str.strip, path.read_text().splitlines()):
        if line.startswith("#"):
            comment = line[1:].strip()
        elif line[0].isspace():
            workloads[-1].add(shlex.split(line))
        else:
            name, group, *arguments = (part.strip() for part in line.split("|", 2))
            workloads.append(Workload(name, group, comment))
            comment = ""
            if arguments:
                workloads[-1].add_for_all(shlex.split(arguments[0]))
    return workloads
