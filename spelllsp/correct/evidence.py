"""Everything about a block that does not depend on the rest of its document.

This is the costly part of a check, so it is gathered in batches and kept between edits.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spelllsp.correct import dialects
from spelllsp.correct.batching import batches
from spelllsp.correct.features import describe
from spelllsp.correct.foreign import ignore_foreign
from spelllsp.correct.proposals import Guesser
from spelllsp.correct.scoring import Scorer
from spelllsp.correct.settings import Settings
from spelllsp.correct.stream import UNKNOWN, Stream, mark
from spelllsp.model.arrays import Floats, Ints
from spelllsp.model.model import Model
from spelllsp.text.tokens import token_spans

# The columns of `Evidence.rows`. Positions count tokens from the start of the block; the last
# five are marks (see `Stream.marks`).
POSITION, START, STOP, SENTENCE, IS_UNKNOWN, IS_QUIET = range(6)
TYPED, MEANT, MEANT_LAST, BEFORE, AFTER = range(6, 11)
COLUMNS = 11
_BATCH = 100_000  # characters


@dataclass(frozen=True, eq=False)
class Evidence:
    """One row of `rows`, `features` and `texts` for each candidate of each suspect word.

    `respellings` are the positions of words from another dialect, with their right form.
    """

    prose: str
    marks: Ints
    rows: Ints
    features: Floats
    texts: Sequence[str]
    respellings: Sequence[tuple[int, str]]

    @cached_property
    def spans(self) -> Ints:
        """(tokens, 2) ranges in the prose."""
        return np.array(token_spans(self.prose), np.int32)

    @property
    def has_suspects(self) -> bool:
        return bool(self.texts or self.respellings)


def stack_rows(blocks: Sequence[Evidence]) -> tuple[Ints, Ints]:
    """Which block each row is from, and all the rows."""
    numbers = np.arange(len(blocks)).repeat([len(block.texts) for block in blocks])
    rows = [np.zeros((0, COLUMNS), np.int32), *(block.rows for block in blocks if block.texts)]
    return numbers, np.concatenate(rows)


class Gatherer:
    def __init__(self, model: Model, settings: Settings) -> None:
        self.model, self.settings, self.guesser = model, settings, Guesser(model)

    def gather(self, blocks: Iterable[str], own: dict[str, str]) -> Iterator[Evidence]:
        """The evidence for each block of prose, given the user's own words."""
        for batch in batches(blocks, len, _BATCH):
            yield from self._gather(batch, own)

    def _gather(self, blocks: list[str], own: dict[str, str]) -> Iterator[Evidence]:
        lexicon, dialect = self.model.lexicon, self.settings.dialect
        stream = Stream(blocks, lexicon, own)
        dialects.accept_ise(stream, lexicon, dialect, own)
        ignore_foreign(stream, self.model)
        respellings = dialects.foreign_spellings(stream, lexicon, dialect) if dialect else {}
        scorer = Scorer(self.model, self.settings, stream)
        found, features, texts = describe(scorer, *scorer.run(self.guesser, own))
        if dialect:
            dialects.respell_fixes(found.ids, texts, lexicon, dialect)
        at, ids = found.position, found.ids
        first = stream.starts[stream.starts.searchsorted(at, "right") - 1]
        sentences = np.cumsum(stream.tokens == 0)
        meant = ids[:, 0].copy()
        unlisted = np.flatnonzero(found.share).tolist()
        meant[unlisted] = [mark(texts[row].lower()) for row in unlisted]
        last = np.where(ids[:, 1] < 0, meant, np.where(ids[:, 2] < 0, ids[:, 1], ids[:, 2]))
        columns = [at - first, found.start - first, found.stop - first]
        columns += [
            sentences[at] - sentences[first],
            stream.status[at] == UNKNOWN,
            stream.quiet[at],
        ]
        columns += [stream.marks[at], meant, last]
        columns += [stream.marks[found.start - 1], stream.marks[found.stop]]
        rows, marks = np.array(columns, np.int32).T.copy(), stream.marks.astype(np.int32)
        edges = [*at.searchsorted(stream.starts).tolist(), len(at)]
        ranges = zip(stream.starts.tolist(), stream.stops.tolist(), strict=True)
        for number, (start, stop) in enumerate(ranges):
            part = slice(edges[number], edges[number + 1])
            yield Evidence(
                *(blocks[number], marks[start - 1 : stop + 1], rows[part], features[part]),
                *(texts[part], respellings.get(number, ())),
            )
