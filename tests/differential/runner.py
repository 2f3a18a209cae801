"""Runs a command through both programs. Starting them is most of the test's time."""

import os
import resource
import select
import signal
from pathlib import Path
from typing import NamedTuple, Optional

from commands import Command

PROCESSOR_SECONDS = 3
WAITING_SECONDS = 120


class Outcome(NamedTuple):
    status: int  # negative for a signal
    output: bytes
    errors: bytes


def wait_for(process: int) -> int:
    """Ends a process that spins or hangs. A busy or suspended machine makes it do neither."""
    resource.prlimit(process, resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
    handle = os.pidfd_open(process)
    if not any(select.select([handle], [], [], 1)[0] for _ in range(WAITING_SECONDS)):
        os.kill(process, signal.SIGKILL)
    os.close(handle)
    return os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])


def drain(descriptor: int) -> bytes:
    data = os.pread(descriptor, os.fstat(descriptor).st_size, 0)
    os.close(descriptor)
    return data


def spawn(program: Path, words: list[bytes], environment: dict[str, str],
          standard_input: Optional[bytes]) -> Outcome:
    """The first of `words` is the name to call it by. With no input, it gets /dev/null."""
    if standard_input is None:
        reader = os.open(os.devnull, os.O_RDONLY)
    else:
        # Written before the start, the input arrives in one piece, as binary detection depends on.
        reader, writer = os.pipe()
        os.write(writer, standard_input)
        os.close(writer)
    streams = [reader, os.memfd_create("output"), os.memfd_create("errors")]
    process = os.posix_spawn(
        program, words, environment,
        file_actions=[(os.POSIX_SPAWN_DUP2, old, new) for new, old in enumerate(streams)])
    os.close(reader)
    return Outcome(wait_for(process), drain(streams[1]), drain(streams[2]))


class Runner:
    """Makes `folder` the working directory."""

    def __init__(self, ours: Path, gnu: Path, locales: Path, folder: Path) -> None:
        self.ours = ours.resolve()
        self.gnu = gnu.resolve()
        self.environment = {name: value for name, value in os.environ.items() if "BSGREP_" in name}
        self.environment["LOCPATH"] = str(locales.resolve())
        # Debian's grep warns of stray backslashes only when asked.
        self.environment["DEB_GREP_ENABLE_STRAY_BACKSLASH_WARN"] = "1"
        os.chdir(folder)

    def run(self, program: Path, command: Command, standard_input: bytes) -> Outcome:
        # Messages stay in English.
        locale = {"LC_CTYPE": command.locale, "LC_COLLATE": command.locale}
        return spawn(program, [b"grep", *command.arguments()], self.environment | locale,
                     standard_input)

    def outcomes(self, command: Command) -> tuple[Outcome, Outcome]:
        """GNU grep's, then ours."""
        files = command.files()
        piped = files.pop("-", b"")
        for name, data in files.items():
            Path(name).write_bytes(data)
        outcomes = self.run(self.gnu, command, piped), self.run(self.ours, command, piped)
        # A file system may flush a file that is overwritten, and need not for a new one.
        for name in files:
            os.remove(name)
        return outcomes
