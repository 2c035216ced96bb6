"""Text whose mistakes are known."""

from collections.abc import Sequence
from typing import NamedTuple

from spelllsp.text.tokens import normalize


class Mistake(NamedTuple):
    """`text[start:end]` should read `right`. `kind` is the data's own label, if it has one."""

    start: int
    end: int
    right: str
    kind: str = ""


class Example(NamedTuple):
    text: str
    mistakes: Sequence[Mistake] = ()
    format: str = "text"

    def mends(self, mistake: Mistake, start: int, end: int, fix: str) -> bool:
        """Whether putting `fix` at that range corrects the mistake, letter case aside."""
        low, high, text = min(start, mistake.start), max(end, mistake.end), self.text
        offered = text[low:start] + fix + text[end:high]
        wanted = text[low : mistake.start] + mistake.right + text[mistake.end : high]
        return normalize(offered).lower() == normalize(wanted).lower()
