"""Running and timing the commands of a benchmark."""
import fcntl
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

CORPUS = Path(os.environ.get("BSGREP_CORPUS", f"{tempfile.gettempdir()}/bsgrep-corpus"))
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8"}
PIPE_SIZE = 1 << 20


@dataclass
class Command:
    argv: list[str]
    piped: str | None = None  # a file that `cat` feeds to it

    def start(self) -> list[subprocess.Popen[bytes]]:
        """The command last. Its output goes to a pipe: GNU grep stops early on /dev/null."""
        feeders = [subprocess.Popen(["cat", self.piped], stdout=subprocess.PIPE)
                   ] if self.piped else []
        child = subprocess.Popen(
            self.argv, stdin=feeders[0].stdout if feeders else subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=ENVIRONMENT, bufsize=0)
        fcntl.fcntl(output_of(child), fcntl.F_SETPIPE_SZ, PIPE_SIZE)
        return [*feeders, child]

    def output(self, limit: float) -> tuple[float, bytes | None]:
        """The seconds it took, and what it printed unless it failed or ran out of time."""
        began = time.perf_counter()
        processes = self.start()
        watchdog = threading.Timer(limit, processes[-1].kill)
        watchdog.start()
        with open(output_of(processes[-1]), "rb", closefd=False) as pipe:
            printed = pipe.read()
        status = finish(processes)
        watchdog.cancel()
        return time.perf_counter() - began, printed if status in (0, 1) else None

    def seconds(self) -> float:
        with open(os.devnull, "wb") as sink:
            began = time.perf_counter()
            processes = self.start()
            pipe = output_of(processes[-1])
            while os.splice(pipe, sink.fileno(), PIPE_SIZE):  # type: ignore[attr-defined]
                pass
            finish(processes)
            return time.perf_counter() - began


def output_of(process: subprocess.Popen[bytes]) -> int:
    assert process.stdout is not None
    return process.stdout.fileno()


def finish(processes: list[subprocess.Popen[bytes]]) -> int:
    status = processes[-1].wait()
    for process in processes:
        assert process.stdout is not None
        process.stdout.close()
        process.wait()
    return status
