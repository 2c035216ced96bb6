"""Offsets <-> lines. Only LF, CRLF and CR end a line, as in editors and unlike `splitlines`."""

import re
from bisect import bisect_right
from itertools import accumulate

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")


def split_lines(text: str) -> list[str]:
    """The lines with their ends."""
    return _LINE.findall(text)


class Lines:
    """Lines and columns count from 0, in code points."""

    def __init__(self, text: str) -> None:
        self.text = text
        if "\r" in text:
            text = text.replace("\r\n", " \n").replace("\r", "\n")
        self.starts = [0, *accumulate([len(line) + 1 for line in text.split("\n")[:-1]])]

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]

    def span(self, line: int) -> tuple[int, int]:
        """Where a line starts and ends, without its line end."""
        if line + 1 == len(self.starts):
            return self.starts[line], len(self.text)
        start, stop = self.starts[line], self.starts[line + 1]
        return start, stop - 1 - self.text.endswith("\r\n", start, stop)
