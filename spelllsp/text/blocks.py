"""What every format produces: blocks of prose that know their place in the source."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from spelllsp.text.tokens import SKIPPED

# A longer paragraph is cut, which bounds the memory of a check and the cost of an edit.
LONGEST_BLOCK = 8_000
_SPACE = re.compile(r"\s")


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, heading or cell without its markup; no sentence runs from one to the next.

    What is not prose stands in `prose` as SKIPPED. The paragraph is a row of pieces: piece i is
    its text from `cuts[i]` to `cuts[i + 1]` and comes from `sources[i]`, a range that counts from
    the block's own offset. `prose` is the paragraph from `first` on.
    """

    prose: str
    cuts: Sequence[int]
    sources: Sequence[tuple[int, int]]
    first: int = 0

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """The source range, from the block's offset, of the non-empty `prose[start:end]`."""
        return self._source(self.first + start)[0], self._source(self.first + end - 1)[1]

    def _source(self, at: int) -> tuple[int, int]:
        piece = bisect_right(self.cuts, at) - 1
        cut, (start, end) = self.cuts[piece], self.sources[piece]
        if self.cuts[piece + 1] - cut != end - start:  # an entity, say
            return start, end
        return start + at - cut, start + at - cut + 1


@dataclass(frozen=True, slots=True)
class Document:
    """A text's blocks, each with the code-point offset that its ranges count from.

    Directives give `words`, which this document accepts, and `muted`: sorted, disjoint source
    ranges in which nothing is reported.
    """

    blocks: Sequence[Block]
    offsets: Sequence[int]
    words: frozenset[str] = frozenset()
    muted: Sequence[tuple[int, int]] = ()


class BlockWriter:
    """Collects pieces of prose into `blocks`."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._texts: list[str] = []
        self._cuts = [0]
        self._sources: list[tuple[int, int]] = []

    def add(self, text: str, start: int, end: int) -> None:
        if text:
            self._texts.append(text)
            self._cuts.append(self._cuts[-1] + len(text))
            self._sources.append((start, end))

    def skip(self, start: int, end: int) -> None:
        self.add(SKIPPED, start, end)

    def close(self) -> None:
        """End the current block."""
        if not self._texts:
            return
        prose, first = "".join(self._texts), 0
        while first < len(prose):
            stop = _cut(prose, first)
            if not prose[first:stop].isspace():
                self.blocks.append(Block(prose[first:stop], self._cuts, self._sources, first))
            first = stop
        self._texts, self._cuts, self._sources = [], [0], []


def _cut(prose: str, first: int) -> int:
    """Where the block that starts at `first` ends: after a sentence, or at least after a word."""
    limit = first + LONGEST_BLOCK
    if limit >= len(prose):
        return len(prose)
    for gap in (". ", ".\n", " ", "\n"):
        if (at := prose.rfind(gap, first + LONGEST_BLOCK // 2, limit)) >= 0:
            return at + len(gap)
    space = _SPACE.search(prose, limit)
    return space.end() if space else len(prose)
