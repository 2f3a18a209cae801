"""Whatever befalls --write, each file has all its old content or all its new.

strace steps in at each system call in turn. For more random kills, set ROUNDS.
"""

import os
import random
import re
import signal
import subprocess
import time
import unittest
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from support import RENAME, InFolder, Tree, renamed

BEFORE = {"f": b"one old line\nand the rest\n"}
# Without /proc a file with no name cannot be given one, so the copy has a name from the start.
NAMED_COPY = ["-e", "inject=?access,?faccessat:error=ENOENT"]
PLAIN_RENAME = ["-e", "inject=renameat2:error=EINVAL:when=1"]
# These have no way to fail, or belong to the runtime of threads and sanitizers.
NOT_OURS = re.compile("m(un)?map|mprotect|madvise|brk|futex|rt_sig|clone|tgkill|exit|sched_|clock_"
                      "|get[pt]id|prlimit|getrandom|nanosleep|sigaltstack|pipe2")
# A sanitizer reads /proc/self/maps and probes memory through pipes, as often as the random layout
# of a run demands. Under one, an ordinal of these calls does not name the same step twice.
SHARED_WITH_SANITIZER = {"open", "read", "write", "close"}


class Step(NamedTuple):
    call: str
    ordinal: int  # among the calls of that name


def append(path: Path) -> None:
    with path.open("ab") as file:
        file.write(b"EDIT\n")


def overwrite(path: Path) -> None:
    with path.open("r+b") as file:
        file.seek(-5, os.SEEK_END)
        file.write(b"EDIT\n")


def save_anew(path: Path) -> None:
    path.with_name("saved").write_bytes(path.read_bytes() + b"EDIT\n")
    path.with_name("saved").rename(path)


class Faults(InFolder):
    def start(self, *options: str) -> subprocess.Popen[bytes]:
        self.plant(BEFORE)
        self.log = self.beside / "log"
        self.log.write_text("")
        return subprocess.Popen(["strace", "-o", self.log, *options, *RENAME, "-j1", "f"],
                                cwd=self.tree, stderr=subprocess.PIPE, start_new_session=True)

    def steps(self, *options: str, since: str = '"f"') -> Iterator[Step]:
        """The system calls of an undisturbed run, from the first that mentions `since`."""
        self.start(*options).communicate()
        self.assertEqual(self.files(), {"f": renamed(BEFORE["f"])})
        seen: Counter[str] = Counter()
        trace = self.log.read_text()
        lines = trace.splitlines()[1:-1]
        first = next(number for number, line in enumerate(lines) if since in line)
        left_out = set(re.findall(r"\w+", " ".join(options)))  # what is injected already
        if "/proc/self/maps" in trace:
            left_out |= SHARED_WITH_SANITIZER
        for number, line in enumerate(lines):
            call = line.partition("(")[0]
            seen[call] += 1
            if number >= first and not NOT_OURS.match(call) and call not in left_out:
                yield Step(call, seen[call])

    def disturb(self, step: Step, how: str, *options: str) -> subprocess.Popen[bytes]:
        return self.start(*options, "-e", f"inject={step.call}:{how}:when={step.ordinal}")

    def check_whole(self, before: Tree, *, tidy: bool = True) -> Tree:
        after = self.files()
        for name, content in before.items():
            self.assertTrue(after.get(name) in (content, renamed(content)), f"{name} is damaged")
        if tidy:
            self.assertEqual(after.keys(), before.keys())
        return after

    def test_the_copy_is_synced_before_it_is_renamed(self) -> None:
        calls = [step.call for step in self.steps()]
        self.assertLess(calls.index("fsync"), calls.index("renameat2"))
        self.assertNotIn("write", calls[calls.index("fsync"):calls.index("renameat2")])

    def test_each_system_call_fails(self) -> None:
        for options, since in (([], '"f"'), (NAMED_COPY, "O_EXCL"), (PLAIN_RENAME, "linkat")):
            for step in self.steps(*options, since=since):
                with self.subTest(step=step, options=options):
                    process = self.disturb(step, "error=EIO", *options)
                    errors = process.communicate()[1]
                    self.assertIn(process.returncode, (0, 2))
                    if self.check_whole(BEFORE) == BEFORE:
                        self.assertEqual(process.returncode, 2)
                        self.assertIn(b"Input/output error", errors)

    def test_a_signal_comes_at_each_system_call(self) -> None:
        for options, name in (([], "KILL"), ([], "TERM"), (NAMED_COPY, "INT")):
            for step in self.steps(*options, since="O_TMPFILE"):
                with self.subTest(step=step, signal=name):
                    process = self.stopped_at(step, *options)
                    os.kill(self.child_of(process), signal.Signals[f"SIG{name}"])
                    self.resume(process)
                    self.assertEqual(process.returncode, -signal.Signals[f"SIG{name}"])
                    self.check_whole(BEFORE, tidy=name != "KILL")

    def test_a_signal_is_taken_just_before_its_watcher_is_dismissed(self) -> None:
        process = self.stopped_at(Step("unlinkat", 1), "-f",
                                  "-e", "inject=tgkill:delay_enter=100000:when=1",
                                  "-e", "inject=rt_sigaction:delay_enter=300000:when=1")
        os.kill(self.child_of(process), signal.SIGTERM)
        self.resume(process)
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.files(), {"f": renamed(BEFORE["f"])})

    def test_a_signal_that_the_caller_blocks_does_nothing(self) -> None:
        earlier = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
        self.addCleanup(signal.pthread_sigmask, signal.SIG_SETMASK, earlier)
        process = self.stopped_at(Step("fchmod", 1), *NAMED_COPY,
                                  "-e", "inject=fsync:delay_enter=100000")
        os.kill(self.child_of(process), signal.SIGUSR1)
        self.resume(process)
        self.assertEqual((process.returncode, self.files()), (0, {"f": renamed(BEFORE["f"])}))

    def test_the_file_is_edited_at_each_system_call(self) -> None:
        edits = [append, overwrite, save_anew]
        steps = list(self.steps())
        last_moment = steps[[step.call for step in steps].index("renameat2") - 1]
        cases = [(step, edits[number % 3]) for number, step in enumerate(steps)]
        for step, edit in cases + [(last_moment, edit) for edit in edits]:
            with self.subTest(step=step, edit=edit.__name__):
                process = self.stopped_at(step)
                edit(self.tree / "f")
                edited = {"f": (self.tree / "f").read_bytes()}
                errors = self.resume(process)
                if self.check_whole(edited)["f"] != renamed(edited["f"]):
                    self.assertEqual(process.returncode, 2)
                    self.assertIn(b"it changed", errors)

    def stopped_at(self, step: Step, *options: str) -> subprocess.Popen[bytes]:
        process = self.disturb(step, "signal=STOP", *options)
        while "stopped by SIGSTOP" not in self.log.read_text():
            self.assertIsNone(process.poll(), "it never came to this step")
            time.sleep(0.001)
        return process

    def child_of(self, strace: subprocess.Popen[bytes]) -> int:
        return int(subprocess.check_output(["pgrep", "-P", str(strace.pid)]))

    def resume(self, strace: subprocess.Popen[bytes]) -> bytes:
        os.killpg(strace.pid, signal.SIGCONT)
        return strace.communicate()[1]

    def test_it_is_killed_at_random_moments(self) -> None:
        rng = random.Random(1)
        before = {f"{number % 7}/{number}": b"an old line\n" * rng.choice([1, 50, 3000])
                  for number in range(60)}
        self.plant(before)
        began = time.monotonic()
        self.call(*RENAME, "-j4", "-r")
        whole_run = time.monotonic() - began
        self.assertEqual(self.files(), {name: renamed(text) for name, text in before.items()})
        for _ in range(int(os.environ.get("ROUNDS", 12))):
            self.plant(before)
            number = rng.choice([signal.SIGKILL, signal.SIGINT, signal.SIGHUP])
            with subprocess.Popen([*RENAME, "-j4", "-r"], cwd=self.tree,
                                  stderr=subprocess.DEVNULL) as process:
                time.sleep(rng.uniform(0, whole_run))
                process.send_signal(number)
            self.check_whole(before, tidy=number != signal.SIGKILL)

    def check_only_the_small_file_changes(self, script: str, cause: bytes, *prefix: str) -> None:
        before = {"large": b"old\n" * 100_000, "small": b"old\n"}
        self.plant(before)
        done = self.call(*prefix, "sh", "-c", script, "sh", *RENAME, "-j1", *before)
        self.assertEqual((done.returncode, self.files()), (2, before | {"small": b"newer\n"}))
        self.assertIn(b"large: not changed: cannot write a temporary file: " + cause, done.stderr)

    def test_the_disk_fills(self) -> None:
        if self.call("unshare", "-rm", "mount", "-t", "tmpfs", "none", ".").returncode:
            self.skipTest("no file system can be mounted here")
        self.check_only_the_small_file_changes("""
            mkdir ../disk && mount -t tmpfs -o size=600k none ../disk && mv * ../disk && cd ../disk
            "$@"; status=$?; cp -r . ../tree; exit $status""", b"No space left", "unshare", "-rm")

    def test_the_size_of_files_is_limited(self) -> None:
        self.check_only_the_small_file_changes('ulimit -f 100; exec "$@"', b"File too large")


if __name__ == "__main__":
    # A signal that our caller ignores would be ignored by the program too.
    for each in (signal.SIGINT, signal.SIGHUP):
        signal.signal(each, signal.SIG_DFL)
    unittest.main()
