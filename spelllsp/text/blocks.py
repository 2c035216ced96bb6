"""What every format produces: blocks of prose that know their place in the source."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, heading or cell without its markup; no sentence runs from one to the next.

    Each span that is not prose stands in `prose` as one `tokens.SKIPPED`. The prose is a row of
    pieces: piece i starts at `cuts[i]` in it and comes from `sources[i]`, a range that counts
    from the block's own offset. A piece as long as its source maps letter for letter.
    """

    prose: str
    cuts: Sequence[int]
    sources: Sequence[tuple[int, int]]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """The source range, from the block's offset, of the non-empty `prose[start:end]`."""
        return self._source(start)[0], self._source(end - 1)[1]

    def _source(self, at: int) -> tuple[int, int]:
        piece = bisect_right(self.cuts, at) - 1
        cut, (start, end) = self.cuts[piece], self.sources[piece]
        stop = self.cuts[piece + 1] if piece + 1 < len(self.cuts) else len(self.prose)
        if stop - cut != end - start:
            return start, end
        return start + at - cut, start + at - cut + 1


@dataclass(frozen=True, slots=True)
class Document:
    """A text's blocks in source order, each with its code-point offset in the text.

    Directives give `words`, which this document accepts, and `muted`: sorted source ranges in
    which nothing is reported.
    """

    blocks: Sequence[Block]
    offsets: Sequence[int]
    words: frozenset[str] = frozenset()
    muted: Sequence[tuple[int, int]] = ()
