"""Where a text has the words that mark the other checkers' comments."""

from collections.abc import Collection, Iterator
from typing import NamedTuple


class Cue(NamedTuple):
    start: int
    word: str


class CueFinder:
    """It keeps the last text, so that a keystroke is searched only around its change."""

    def __init__(self) -> None:
        self._text, self._found = "", list[Cue]()

    def find(self, text: str, words: Collection[str]) -> list[Cue]:
        """In any case. The words are in lower case, and the same at every call."""
        from rapidfuzz.distance import Postfix, Prefix  # which a run from the cache never needs

        old, longest = self._text, max(map(len, words))
        head = Prefix.similarity(old, text)
        tail = min(Postfix.similarity(old, text), len(old) - head, len(text) - head)
        low, high, growth = max(0, head - longest), len(text) - tail, len(text) - len(old)
        fresh = (Cue(low + at, word) for at, word in _search(text[low : high + longest], words))
        self._text, self._found = (
            text,
            [
                *(cue for cue in self._found if cue.start < low),
                *(cue for cue in fresh if cue.start < high),
                *(Cue(at + growth, word) for at, word in self._found if at + growth >= high),
            ],
        )
        return self._found


def _search(text: str, words: Collection[str]) -> Iterator[Cue]:
    lowered = text.encode("ascii", "replace").lower().decode()  # every offset must stay
    says_spell = "spell" in lowered  # most words do, and most texts do not
    for word in words:
        at = lowered.find(word) if says_spell or "spell" not in word else -1
        while at >= 0:
            yield Cue(at, word)
            at = lowered.find(word, at + 1)
