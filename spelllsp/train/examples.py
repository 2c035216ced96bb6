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

    @property
    def is_misspelling(self) -> bool:
        """Whether the whole span is wrong. A missing or extra word's takes in its neighbours."""
        return self.kind not in ("doubled", "article", "missing", "extra", "capital")


class Example(NamedTuple):
    """It is `complete` if the words that are not marked can be taken for right."""

    text: str
    mistakes: Sequence[Mistake] = ()
    format: str = "text"
    complete: bool = False

    def mends(self, mistake: Mistake, start: int, end: int, fix: str) -> bool:
        """Whether putting `fix` at that range corrects the mistake. Case counts if it is that."""
        low, high, text = min(start, mistake.start), max(end, mistake.end), self.text
        offered = text[low:start] + fix + text[end:high]
        wanted = text[low : mistake.start] + mistake.right + text[mistake.end : high]
        offered, wanted = normalize(offered), normalize(wanted)
        if wanted.lower() == normalize(text[low:high]).lower():
            return offered == wanted
        return offered.lower() == wanted.lower()
