"""The transformer's process, as its parent sees it.

Native code may crash on a damaged file, prints as it likes, and keeps its memory. In a process of
its own, a crash is only an error, and an editor's keystrokes never wait for it.
"""

import json
import os
import signal
import subprocess
import sys
import weakref
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from spelllsp.deep import files
from spelllsp.errors import SpelllspError

_MOST_LANES = 4  # each has buffers of its own
_NICENESS = 10


class Reply(NamedTuple):
    start: str
    endings: list[str]
    log_probabilities: list[float]


class Child:
    """`lanes` is how many sentences it reads at once, and `owed` how many replies are to come."""

    def __init__(self, model: Path | None, background: bool) -> None:
        if not find_spec("llama_cpp"):
            raise SpelllspError(f"the deep reader is not installed: run {files.INSTALL}")
        self._path = files.named(model) if model else files.packaged()
        self.lanes, self.owed = 1 if background else min(_cores(), _MOST_LANES), 0
        self._parent = os.getpid()
        arguments = [str(self.lanes), str(_NICENESS * background), str(self._path)]
        try:
            with ExitStack() as stack:
                if not model:  # the child converts it there, and may die before it can tidy up
                    arguments.append(stack.enter_context(TemporaryDirectory(prefix="spelllsp-")))
                self._process = _start(arguments)
                self.stop = weakref.finalize(self, _stop, self._process, self._parent)
                self._next_line()
        except OSError as error:
            raise SpelllspError(f"cannot start the deep reader: {error.strerror}") from None

    @property
    def is_usable(self) -> bool:
        """A fork of the parent must not share its pipes."""
        return self.stop.alive and self._parent == os.getpid()

    def ask(self, start: str, endings: Sequence[str]) -> None:
        assert self._process.stdin
        self.owed += 1
        with suppress(OSError):  # it has died, and the reply will say so
            self._process.stdin.write(json.dumps([start, endings]).encode() + b"\n")
            self._process.stdin.flush()

    def reply(self) -> Reply:
        reply = Reply(*self._next_line())
        self.owed -= 1
        return reply

    def _next_line(self) -> Any:
        assert self._process.stdout
        try:
            line = self._process.stdout.readline()
            if not line.endswith(b"\n"):
                raise files.unusable(self._path, _cause(self._process.wait()))
            if isinstance(message := json.loads(line), str):
                raise files.unusable(self._path, message)
        except BaseException:
            self.stop()
            raise
        return message


def _start(arguments: list[str]) -> "subprocess.Popen[bytes]":
    """It imports from where we do, and so not from the folder that is being checked."""
    threads = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "spelllsp.deep.worker", *arguments],
        env={**os.environ, **threads, "PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )


def _stop(process: "subprocess.Popen[bytes]", parent: int) -> None:
    if parent == os.getpid():
        with suppress(OSError), process:
            process.kill()


def _cause(status: int) -> str:
    if status == -signal.SIGILL:
        return "llama-cpp-python was built for another processor; install it again"
    if sys.platform != "win32" and status == -signal.SIGKILL:
        return "the reader was killed, perhaps for lack of memory"
    return "llama.cpp crashed on it, so it may be damaged"


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
