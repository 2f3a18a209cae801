"""Finding the programs that bsgrep is compared with."""
import argparse
import os
import re
import shutil
import subprocess
import sys

from timing import CORPUS

# Older versions are much slower, and would flatter us.
CURRENT = {"grep": (3, 12), "rg": (15,), "ugrep": (7,)}


def add_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--peer", action="append", default=[], metavar="NAME=PATH",
                        help="a peer's program; by default the corpus's own, or the one on PATH")


def find(name: str, given: list[str]) -> str:
    """The path of a peer. `given` holds the values of --peer."""
    chosen = dict(each.partition("=")[::2] for each in given).get(name, name)
    path = shutil.which(chosen, path=f"{CORPUS}/peers/bin:{os.environ['PATH']}")
    if path is None:
        sys.exit(f"{chosen} was not found: run scripts/bench/corpus, or give --peer {name}=PATH")
    return os.path.abspath(path)


def describe(name: str, path: str) -> str:
    """The name and the version, if it tells one."""
    said = subprocess.run([path, "--version"], capture_output=True, text=True, check=False).stdout
    if name == "grep" and "bsgrep" in said:
        sys.exit(f"{path} is bsgrep itself: give --peer grep=PATH")
    version = re.search(r"\d+(\.\d+)+", said)
    if version is None:
        return name
    is_old = tuple(map(int, version[0].split("."))) < CURRENT.get(name, ())
    return f"{name} {version[0]}" + " (an old version)" * is_old
