"""A reader's process, as its parent sees it.

Native code may crash on a damaged file, prints as it likes, and keeps its memory. In a process of
its own, a crash is only an error, and an editor's keystrokes never wait for it.
"""

import os
import signal
import subprocess
import sys
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from spelllsp.deep.process.serving import FAILED, SEPARATOR, WORKER_FLAG
from spelllsp.errors import SpelllspError

_MOST_LANES = 4  # each has buffers of its own
_NICENESS = 10


class Program(NamedTuple):
    """`library` is the native one in it. `error` turns a cause into what the user is told."""

    module: str
    arguments: Sequence[str]
    library: str
    error: Callable[[str], SpelllspError]
    batch: int = 1  # how many questions a core does best to take at once


class Child:
    """`owed` answers are to come. With `enough` of them owed, no core waits for a question."""

    def __init__(self, program: Program, background: bool) -> None:
        lanes = 1 if background else min(_cores(), _MOST_LANES)
        self.owed, self.enough = 0, (lanes + 1) * program.batch
        self._program, self._parent = program, os.getpid()
        arguments = [*map(str, (lanes, program.batch, _NICENESS * background)), *program.arguments]
        try:
            self._process = _start(program.module, arguments)
        except OSError as error:
            raise SpelllspError(f"cannot start the deep reader: {error.strerror}") from None
        self.stop = weakref.finalize(self, _stop, self._process, self._parent)
        self._next_line()

    @property
    def is_usable(self) -> bool:
        """A fork of the parent must not share its pipes."""
        return self.stop.alive and self._parent == os.getpid()

    def ask(self, question: str) -> None:
        assert self._process.stdin
        self.owed += 1
        with suppress(OSError):  # it has died, and the reply will say so
            self._process.stdin.write(question.encode("ascii") + b"\n")
            self._process.stdin.flush()

    def reply(self) -> tuple[str, str]:
        """Some question that was asked, and its answer."""
        question, _, answer = self._next_line().partition(SEPARATOR)
        self.owed -= 1
        return question, answer

    def _next_line(self) -> str:
        assert self._process.stdout
        try:
            line = self._process.stdout.readline().decode("utf-8", "replace")
            if not line.endswith("\n"):
                raise self._program.error(_cause(self._process.wait(), self._program.library))
            if line.startswith(FAILED):
                raise self._program.error(line.removeprefix(FAILED).strip())
        except BaseException:
            self.stop()
            raise
        return line.rstrip("\r\n")


def _start(module: str, arguments: list[str]) -> subprocess.Popen[bytes]:
    """It imports from where we do, and so not from the folder that is being checked."""
    variables = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
    if getattr(sys, "frozen", False):  # the packed server has no Python to run a module with
        command, variables["PYINSTALLER_RESET_ENVIRONMENT"] = [WORKER_FLAG], "1"
    else:
        command, variables["PYTHONPATH"] = ["-P", "-m", module], os.pathsep.join(sys.path)
    return subprocess.Popen(
        [sys.executable, *command, *arguments],
        env={**os.environ, **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )


def _stop(process: subprocess.Popen[bytes], parent: int) -> None:
    if parent == os.getpid():
        with suppress(OSError), process:
            process.kill()


def _cause(status: int, library: str) -> str:
    if status == -signal.SIGILL:
        return f"{library} was built for another processor; install it again"
    if sys.platform != "win32" and status == -signal.SIGKILL:
        return "the reader was killed, perhaps for lack of memory"
    return f"{library} crashed on it, so it may be damaged"


def _cores() -> int:
    return os.process_cpu_count() or 1
