"""The terminal: output that survives a closed pipe, messages, colour and progress."""

import io
import os
import stat
import sys
import time
from contextlib import suppress
from typing import TextIO

from spelllsp.cli.escaping import harmless_patch, no_commands, printable, to_json
from spelllsp.errors import SpelllspError

_STYLES = {"bold": 1, "dim": 2, "red": 31, "green": 32, "yellow": 33, "blue": 34}
_PATIENCE, _REDRAW = 1.0, 0.1  # seconds
_BAR = 30  # characters
_IN_CI = ("CI", "GITHUB_ACTIONS", "TF_BUILD", "TEAMCITY_VERSION")


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 'es' if noun.endswith('x') else 's'}"


class Console:
    """`failed` says whether any part of the job could not be done."""

    def __init__(self, out: TextIO | None = None) -> None:
        self.out: TextIO = out or sys.stdout or io.StringIO()
        self.err: TextIO = sys.stderr or io.StringIO()
        for stream in (self.out, self.err):
            if isinstance(stream, io.TextIOWrapper):
                # An ASCII locale is nearly always an unset one, on a terminal that takes UTF-8.
                # Windows gives a pipe its ANSI code page, which whatever reads it does not expect.
                encoding = "utf-8" if stream.encoding == "ascii" or not stream.isatty() else None
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        env = os.environ.get
        wanted = env("FORCE_COLOR") or (self.out.isatty() and env("TERM") != "dumb")
        self._coloured = bool(wanted and not env("NO_COLOR"))
        self.failed = self._drawn = False
        self._next_draw = time.monotonic() + _PATIENCE

    def paint(self, text: str, style: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._coloured else text

    def write(self, data: str | bytes, flush: bool = False) -> None:
        self._erase()
        try:
            if isinstance(data, bytes):
                self.out.flush()
                self.out.buffer.write(data)
            else:
                self.out.write(data)
            if flush:
                self.out.flush()
        except OSError as error:
            # The job goes on unseen, so that fixes finish and the exit code is true.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.out.fileno())
            if not isinstance(error, BrokenPipeError):
                raise SpelllspError(f"cannot write the output: {error.strerror}") from None

    def line(self, text: str = "") -> None:
        self.write(no_commands(text) + "\n")

    def json(self, value: object) -> None:
        self.line(to_json(value))

    def patch(self, data: bytes) -> None:
        """Exact for a file or another program, unless that may be a CI's log."""
        is_shown = self.out.isatty() or (any(map(os.environ.get, _IN_CI)) and not self._is_file())
        if is_shown and (harmless := harmless_patch(data)) != data:
            self.note("control characters or CI commands are masked: for a true patch, use > FILE")
            data = harmless
        self.write(data)

    def flush(self) -> None:
        self.write("", flush=True)

    def note(self, message: str) -> None:
        self._erase()
        with suppress(OSError):
            print(f"spelllsp: {printable(message)}", file=self.err, flush=True)

    def fail(self, message: str) -> None:
        self.failed = True
        self.note(f"error: {message}")

    def progress(self, message: str, share: float | None = None) -> None:
        """Shown on a terminal only, once the run has proved long. A `share` done draws a bar."""
        if time.monotonic() >= self._next_draw and self.err.isatty():
            self.out.flush()
            if share is not None:
                message = f"[{'#' * int(share * _BAR):-<{_BAR}}] {int(share * 100):3}% {message}"
            print(f"\r\x1b[K{message}", end="", file=self.err, flush=True)
            self._drawn, self._next_draw = True, time.monotonic() + _REDRAW

    def _is_file(self) -> bool:
        with suppress(OSError, ValueError):
            return stat.S_ISREG(os.fstat(self.out.fileno()).st_mode)
        return False

    def _erase(self) -> None:
        if self._drawn:
            print("\r\x1b[K", end="", file=self.err, flush=True)
            self._drawn = False
